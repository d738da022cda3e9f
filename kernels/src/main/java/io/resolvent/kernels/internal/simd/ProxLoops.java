package io.resolvent.kernels.internal.simd;

/**
 * The loops of separable proxes, and of the norms that measure their errors. Each works on {@code from} up to {@code
 * to}, and {@code t} holds a step for each coordinate. A NaN in {@code v} gives a NaN.
 */
public interface ProxLoops {
    /** {@code x = max(v, 0)}. */
    void positivePart(double[] v, double[] x, int from, int to);

    /** The prox of {@code t (l1 |x| + l2 x² / 2)}. */
    void shrink(double[] v, double[] t, double l1, double l2, double[] x, int from, int to);

    /** The prox of {@code t} times the Huber function with this threshold. */
    void huber(double[] v, double[] t, double threshold, double[] x, int from, int to);

    /** The prox of {@code t max(0, 1 − label x)}, for labels of 1 or −1. */
    void hinge(double[] v, double[] t, double[] labels, double[] x, int from, int to);

    /**
     * Takes a Newton step in place on {@code s − w − t / (1 + exp(s)) = 0}, from {@code s ≥ 0}, and returns whether any
     * {@code s} rose by more than the tolerance.
     */
    boolean logisticNewton(double[] w, double[] t, double tolerance, double[] s, int from, int to);

    /** {@code out = (a − b) / t}. */
    void slope(double[] a, double[] b, double[] t, double[] out, int from, int to);

    /** Returns {@code Σ (a − share b)² / t}. */
    double distanceSquared(double[] a, double share, double[] b, double[] t, int from, int to);

    /** Returns {@code Σ (t u + x − v)² / t}. */
    double errorSquared(double[] v, double[] t, double[] x, double[] u, int from, int to);
}
