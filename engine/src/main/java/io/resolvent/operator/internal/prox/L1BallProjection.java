package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;

/** The projection onto {@code |x|₁ <= radius}: that of the magnitudes onto a simplex. */
public final class L1BallProjection extends Resolvent {
    private final double radius;
    private final SimplexProjection simplex;
    private final double[] magnitudes = new double[steps.length];

    /** Takes a positive radius. */
    public L1BallProjection(Binder binder, int dimension, double radius) {
        super(binder, dimension);
        this.radius = radius;
        simplex = new SimplexProjection(binder, new int[] {0, dimension}, new double[] {radius});
    }

    @Override
    protected void prepare() {
        simplex.setSteps(steps);
    }

    @Override
    protected void resolve(double[] point, double[] x) {
        double norm = 0;
        for (int i = 0; i < x.length; i++) {
            magnitudes[i] = Math.abs(point[i]);
            norm += magnitudes[i];
        }
        if (!(norm > radius)) {
            vectors.copy(point, x);
            return;
        }
        simplex.apply(magnitudes, x);
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.copySign(x[i], point[i]);
        }
    }
}
