package io.resolvent.fit.internal.newton;

import io.resolvent.kernels.internal.vector.VectorOps;

/**
 * The term {@code Σ l1ⱼ |xⱼ| + weightⱼ (xⱼ − centreⱼ)² / 2} that is minimised beside the loss: the
 * penalty of a fit, or the augmented Lagrangian of a consensus block. It may change between steps.
 */
public final class SeparableTerm {
    private final double[] l1;
    private final double[] weight;
    private final double[] centre;

    SeparableTerm(int size) {
        l1 = new double[size];
        weight = new double[size];
        centre = new double[size];
    }

    /** Sets the term of one coefficient. */
    public void set(int j, double l1Weight, double quadraticWeight, double quadraticCentre) {
        l1[j] = l1Weight;
        weight[j] = quadraticWeight;
        centre[j] = quadraticCentre;
    }

    double l1(int j) {
        return l1[j];
    }

    double weight(int j) {
        return weight[j];
    }

    /** The derivative of the quadratic part. */
    double smoothSlope(int j, double x) {
        return weight[j] * (x - centre[j]);
    }

    /** The change from {@code x} to {@code x + step}, free of cancellation. */
    double change(int j, double x, double step) {
        double moved = x + step;
        double growth = x * moved > 0 ? Math.signum(x) * step : Math.abs(moved) - Math.abs(x);
        return l1[j] * growth + step * smoothSlope(j, x + step / 2);
    }

    /** The derivative along {@code direction} on arriving at {@code x}, that is, from the left. */
    double arrivingSlope(int j, double x, double direction) {
        double growth = x == 0 ? -Math.abs(direction) : Math.signum(x) * direction;
        return l1[j] * growth + direction * smoothSlope(j, x);
    }

    /** The second derivative along a direction. */
    double curvature(double[] direction, VectorOps vectors) {
        return vectors.weightedDot(weight, direction, direction);
    }
}
