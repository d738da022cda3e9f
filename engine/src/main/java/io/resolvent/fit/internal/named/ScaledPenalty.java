package io.resolvent.fit.internal.named;

import io.resolvent.fit.internal.Penalty;
import io.resolvent.operator.ConvexFunction;
import java.util.Arrays;

/**
 * The penalty as a function of {@code u}, where the coefficients are {@code scales ∘ u}. Its L1 weights go with the
 * scales and its L2 weights with their squares, and both may change between solves.
 */
final class ScaledPenalty implements ConvexFunction {
    private final double[] scales;
    private Penalty penalty = new Penalty(0, 0, 0);

    ScaledPenalty(double[] scales) {
        this.scales = scales;
    }

    void set(Penalty newPenalty) {
        penalty = newPenalty;
    }

    @Override
    public int dimension() {
        return scales.length;
    }

    @Override
    public double value(double[] u) {
        double[] coefficients = new double[u.length];
        Arrays.setAll(coefficients, j -> scales[j] * u[j]);
        return penalty.value(coefficients);
    }

    @Override
    public boolean acceptsDiagonalSteps() {
        return true;
    }

    @Override
    public void resolve(double step, double[] point, double[] out) {
        for (int j = 0; j < scales.length; j++) {
            out[j] = resolve(j, step, point[j]);
        }
    }

    @Override
    public void resolve(double[] steps, double[] point, double[] out) {
        for (int j = 0; j < scales.length; j++) {
            out[j] = resolve(j, steps[j], point[j]);
        }
    }

    private double resolve(int j, double step, double u) {
        double pull = u / (step * scales[j]);
        return penalty.minimiser(j, 1 / (step * scales[j] * scales[j]), pull) / scales[j];
    }
}
