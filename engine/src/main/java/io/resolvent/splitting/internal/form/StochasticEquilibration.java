package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.WeightRule;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.map.Noise;
import java.util.Arrays;

/**
 * A diagonal metric that equilibrates the Jacobian of a map known only by its values (Bradley and Murray 2011). The changes of
 * an entry along random directions show the norm of its row, and Ruiz's passes even those out. It looks whenever the iterations
 * have doubled, over about the distance that the point has come since.
 */
public final class StochasticEquilibration implements WeightRule {
    private static final int FIRST_REVIEW = 64;
    private static final int DIRECTIONS = 8;
    private static final int PASSES = 8;

    /** A norm this far from the mean starts the passes. A smaller spread may be chance, or the map's own. */
    private static final double UNEVEN = 32;

    private static final double MOST_CHANGE = 100;

    /** How far a weight may lie from the geometric mean: the square of four decades of units. */
    private static final double RANGE = 1e8;

    /** A shorter distance, relative to the point, would show the rounding of the map. */
    private static final double SHORTEST = 1e-6;

    private final MonotoneMap map;
    private final Coordinates coordinates;
    private final VectorOps vectors;
    private final Team team;
    private final Noise noise = new Noise();
    private final double[] lastPoint;
    private final double[] value;
    private final double[] probe;
    private final double[] probeValue;
    private final double[] norms;

    /** Takes a map that is bound to the workspace, and the coordinates of the constraint, whose groups keep one weight each. */
    public StochasticEquilibration(MonotoneMap map, Coordinates coordinates, Workspace workspace) {
        this.coordinates = coordinates;
        this.map = map;
        vectors = workspace.vectors();
        team = workspace.team();
        lastPoint = new double[map.dimension()];
        value = new double[lastPoint.length];
        probe = new double[lastPoint.length];
        probeValue = new double[lastPoint.length];
        norms = new double[lastPoint.length];
    }

    @Override
    public void propose(int iteration, double[] point, double[] weights) {
        if (iteration < FIRST_REVIEW / 2 || Integer.bitCount(iteration) > 1) {
            return;
        }
        if (iteration >= FIRST_REVIEW) {
            equilibrate(point, weights);
            normalise(point, weights);
        }
        vectors.copy(point, lastPoint);
    }

    private void equilibrate(double[] point, double[] weights) {
        vectors.combine(1, point, -1, lastPoint, probe);
        double squares = vectors.weightedDot(weights, probe, probe)
                + SHORTEST * SHORTEST * vectors.weightedDot(weights, point, point);
        double distance = Math.sqrt(squares / point.length);
        noise.reset();
        map.apply(point, value);
        for (int pass = 0; pass < PASSES; pass++) {
            if (measureSpread(point, weights, distance) < UNEVEN && pass == 0) {
                return;
            }
            reweigh(weights);
        }
    }

    private void reweigh(double[] weights) {
        double logarithms = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] *= Math.min(Math.max(norms[i], 1 / MOST_CHANGE), MOST_CHANGE);
            logarithms += Math.log(weights[i]);
        }
        double mean = Math.exp(logarithms / weights.length);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.min(Math.max(weights[i], mean / RANGE), mean * RANGE);
        }
    }

    /** The stopping test takes the rounding of a step for that of the point, as if the weights were 1. */
    private void normalise(double[] point, double[] weights) {
        vectors.multiply(weights, point, probe);
        double level = vectors.norm(point) / vectors.norm(probe);
        if (level > 0 && Double.isFinite(level)) {
            vectors.scale(level, weights, weights);
        }
    }

    /** Writes the rows' norms over their geometric mean, or 1 where there is none, and returns the furthest factor from 1. */
    private double measureSpread(double[] point, double[] weights, double distance) {
        sumSquaredChanges(point, weights, distance);
        for (int first = 0, end; first < norms.length; first = end) {
            end = coordinates.endOfGroup(first);
            double most = 0;
            for (int i = first; i < end; i++) {
                most = Math.max(most, norms[i]);
            }
            Arrays.fill(norms, first, end, most);
        }
        double logarithms = 0;
        int count = 0;
        for (int i = 0; i < norms.length; i++) {
            norms[i] = Math.log(norms[i] / weights[i]) / 2;
            if (Double.isFinite(norms[i])) {
                logarithms += norms[i];
                count++;
            }
        }
        double spread = 1;
        for (int i = 0; i < norms.length; i++) {
            norms[i] = Double.isFinite(norms[i]) ? Math.exp(norms[i] - logarithms / count) : 1;
            spread = Math.max(spread, Math.max(norms[i], 1 / norms[i]));
        }
        return spread;
    }

    private void sumSquaredChanges(double[] point, double[] weights, double distance) {
        vectors.fill(0, norms);
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            team.checkpoint();
            for (int i = 0; i < probe.length; i++) {
                probe[i] = point[i] + Math.copySign(distance, noise.next()) / Math.sqrt(weights[i]);
            }
            map.apply(probe, probeValue);
            vectors.axpy(-1, value, probeValue);
            vectors.multiplyAdd(1, probeValue, probeValue, norms, norms);
        }
    }
}
