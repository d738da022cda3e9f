package io.resolvent.newton;

import io.resolvent.kernels.internal.vector.VectorOps;

/**
 * Solves a {@link ProximalModel} by smoothing its kinks: each bound gets a multiplier, the products of slacks and
 * multipliers are held near a common μ, and Mehrotra's predictor-corrector steps drive μ to zero.
 *
 * <p>It cannot use a warm start and takes some twenty steps where {@link ActiveSetSteps} often takes five, but it needs
 * hardly more on a fine grid or on a skew matrix, where that method crawls or cycles.
 */
final class SmoothingPath implements SubproblemMethod {
    /** The first slacks, as a multiple of the root mean square of the centre's residual. */
    private static final double FIRST_SLACK = 1000;

    private static final double LINEAR_TOLERANCE = 1e-9;
    private static final double W = 0;

    private static final double FRACTION_TO_BOUNDARY = 0.99;

    /** Steps within which μ or the infeasibility must halve. */
    private static final int PATIENCE = 10;

    private final VectorOps vectors;
    private final ProximalModel model;
    private final Barrier below;
    private final Barrier above;
    private final double[] point;
    private final double[] value;
    private final double[] stiffness;
    private final double[] force;
    private final double[] direction;

    /** The share of the way that the steps since the last milestone have left. */
    private double remaining;

    private int idleSteps;
    private double milestone;
    private double leastResidual;

    SmoothingPath(VectorOps vectors, ProximalModel model) {
        this.vectors = vectors;
        this.model = model;
        below = new Barrier(model.lower, 1);
        above = new Barrier(model.upper, -1);
        point = new double[model.size()];
        value = new double[model.size()];
        stiffness = new double[model.size()];
        force = new double[model.size()];
        direction = new double[model.size()];
    }

    @Override
    public void begin() {
        Iterate centre = model.centre;
        double energy = 0;
        for (int i = 0; i < point.length; i++) {
            double residual = model.scaledResidual(i, centre.point[i], centre.value[i]);
            energy += (W == 0 ? model.scales[i] : 1) * residual * residual;
        }
        double mu = FIRST_SLACK * FIRST_SLACK * energy / point.length;
        below.clear();
        above.clear();
        for (int i = 0; i < point.length; i++) {
            double width = model.upper[i] - model.lower[i];
            double weight = W == 0 ? 1 : model.scales[i];
            double margin = Math.min(Math.sqrt(weight * mu / model.scales[i]), width / 2);
            point[i] = Math.min(Math.max(centre.point[i], model.lower[i] + margin), model.upper[i] - margin);
            if (width > 0) {
                below.add(i, Math.max(point[i] - model.lower[i], margin), mu, weight);
                above.add(i, Math.max(model.upper[i] - point[i], margin), mu, weight);
            }
        }
        remaining = 1;
        milestone = 1;
        leastResidual = Double.POSITIVE_INFINITY;
        idleSteps = 0;
        model.evaluate(point, value);
    }

    @Override
    public State step(double[] estimate) {
        for (int i = 0; i < point.length; i++) {
            stiffness[i] = model.lower[i] == model.upper[i] ? ProximalModel.PINNED * model.scales[i] : 0;
        }
        below.predict(stiffness);
        above.predict(stiffness);
        double length = Math.min(1, findDirection());
        double gap = gapAfter(0);
        double centring = Math.pow(Math.min(1, gapAfter(length) / gap), 3);
        double mu = centring * gap / (below.count() + above.count());
        below.correct(mu);
        above.correct(mu);
        length = Math.min(1, FRACTION_TO_BOUNDARY * findDirection());
        if (!(length > 0)) {
            vectors.copy(point, estimate);
            return State.STUCK;
        }
        vectors.axpy(length, direction, point);
        below.advance(length);
        above.advance(length);
        vectors.copy(point, estimate);
        remaining *= 1 - length;
        model.evaluate(point, value);
        double residual = model.scaledResidual(point, value);
        if (residual <= 0.5 * leastResidual || (remaining <= 0.5 * milestone && remaining > 1e-6)) {
            milestone = remaining;
            leastResidual = Math.min(leastResidual, residual);
            idleSteps = 0;
        }
        return idleSteps++ < PATIENCE ? State.ADVANCING : State.STUCK;
    }

    /** Solves for the barriers' present aims, and returns the longest step that keeps them positive. */
    private double findDirection() {
        vectors.scale(-1, value, force);
        below.addForce(force);
        above.addForce(force);
        model.solve(stiffness, force, direction, LINEAR_TOLERANCE);
        return Math.min(below.follow(direction), above.follow(direction));
    }

    private double gapAfter(double length) {
        return below.gapAfter(length) + above.gapAfter(length);
    }
}
