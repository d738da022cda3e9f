package io.resolvent.splitting.internal.subproblem;

import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;

/** With a diagonal {@code A}, the subproblem is the resolvent of {@code T} with the steps {@code 1 / (G + H A²)}. */
final class DiagonalSubproblem extends CoupledSubproblem {
    private final Resolvent resolvent;
    private final double[] entries;
    private final double[] targetShares;
    private final double[] centerShares;
    private final double[] point;

    DiagonalSubproblem(Binder binder, MonotoneOperator operator, double[] entries) {
        super(binder, entries.length, entries.length);
        this.entries = entries;
        resolvent = binder.resolvent(operator);
        targetShares = new double[entries.length];
        centerShares = new double[entries.length];
        point = new double[entries.length];
    }

    @Override
    public boolean isExact() {
        return resolvent.isExact();
    }

    @Override
    public void reset() {
        resolvent.reset();
    }

    @Override
    void prepare() {
        vectors.multiply(penalty, entries, targetShares);
        vectors.multiplyAdd(1, targetShares, entries, proximal, centerShares);
        vectors.fill(1, point);
        vectors.divide(point, centerShares, point);
        resolvent.setSteps(point);
        vectors.multiply(point, targetShares, targetShares);
        vectors.multiply(point, proximal, centerShares);
    }

    @Override
    double solvePrepared(double[] target, double[] center, double[] x, double[] u, Accuracy accuracy) {
        vectors.multiply(targetShares, target, point);
        vectors.multiplyAdd(1, centerShares, center, point, point);
        return resolvent.approximate(point, x, u, accuracy);
    }
}
