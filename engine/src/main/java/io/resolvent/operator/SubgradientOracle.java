package io.resolvent.operator;

/**
 * A finite convex function of which only the value and one subgradient are known at each point.
 *
 * @see Functions#fromSubgradients
 */
@FunctionalInterface
public interface SubgradientOracle {
    /** Returns {@code f(x)} and writes any subgradient at {@code x} to {@code subgradient}. */
    double evaluate(double[] x, double[] subgradient);
}
