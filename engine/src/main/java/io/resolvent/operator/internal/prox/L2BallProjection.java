package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;

/** The projection onto {@code |x|₂ <= radius}: {@code x = v / (1 + λ t)}. */
final class L2BallProjection extends Resolvent {
    private final double radius;
    private final double[] weights;

    /** Takes a positive radius. */
    L2BallProjection(Binder binder, int dimension, double radius) {
        super(binder, dimension);
        this.radius = radius;
        weights = new double[dimension];
    }

    @Override
    protected void prepare() {
        invertSteps(weights);
    }

    @Override
    protected void resolve(double[] point, double[] x) {
        double norm = vectors.norm(point);
        if (norm <= radius || uniform()) {
            vectors.scale(Math.min(1, radius / norm), point, x);
            return;
        }
        vectors.multiply(weights, point, x);
        double multiplier = SecularEquation.solve(x, weights, 0, x.length, radius);
        for (int i = 0; i < x.length; i++) {
            x[i] /= weights[i] + multiplier;
        }
    }
}
