package io.resolvent.proximal;

import io.resolvent.metric.Metric;
import java.util.function.IntToDoubleFunction;

/** A user's metric {@code B + t D}, whose {@code t} follows a schedule. With definite parts, it changes less than t. */
final class DenseMetric implements Metric {
    private final double[][] base;
    private final double[][] varying;
    private final IntToDoubleFunction schedule;
    private double share;

    DenseMetric(double[][] base, double[][] varying, IntToDoubleFunction schedule) {
        this.base = base;
        this.varying = varying;
        this.schedule = schedule;
        share = schedule.applyAsDouble(0);
    }

    double[][] matrix() {
        return Algebra.plus(base, share, varying);
    }

    @Override
    public int dimension() {
        return base.length;
    }

    @Override
    public void apply(double[] x, double[] out) {
        System.arraycopy(Algebra.times(matrix(), x), 0, out, 0, out.length);
    }

    @Override
    public void applyInverse(double[] x, double[] out) {
        System.arraycopy(Algebra.solve(matrix(), x), 0, out, 0, out.length);
    }

    @Override
    public double update(int iteration, double[] point, double limit) {
        double before = share;
        double wanted = schedule.applyAsDouble(iteration);
        share = iteration == 0 ? wanted : Math.min(Math.max(wanted, before / limit), before * limit);
        return Math.max(share / before, before / share);
    }
}
