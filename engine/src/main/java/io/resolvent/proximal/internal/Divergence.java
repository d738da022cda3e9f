package io.resolvent.proximal.internal;

import io.resolvent.kernels.internal.vector.VectorOps;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a solve that makes no progress should end. Without a solution the residual settles above 0 while the iterates
 * leave along a ray; with too fine a tolerance they wander by rounding errors. Neither is proved.
 */
final class Divergence {
    private static final String NO_SOLUTION =
            "the iterates grow without bound while the residual does not fall: the problem appears to have no solution";
    private static final String ROUNDING = "the steps are too short for rounding to show the tolerance";

    /** The iterations without progress after which we look for the cause. */
    private static final int PATIENCE = 1024;

    private static final double PROGRESS = 0.99;

    /** A far solution looks like none. So a steady drift must last this long, and seven eighths of the solve. */
    private static final int LONG_DRIFT = 1 << 15;

    /** Twice the iterations move a drifting point twice as far; this much counts. */
    private static final double DRIFT = 1.5;

    /** An adaptive metric turns a drift into geometric growth, which need not last once the point has grown by this factor. */
    private static final double LARGEST_GROWTH = 1e12;

    private final VectorOps vectors;

    /** The point when the iterations last doubled, and how far it had moved since the time before. */
    private final double[][] checkpoint;

    private int markedAt;
    private double distance;
    private boolean drifts;
    private double firstSize;
    private double leastResidual;
    private double leastShortfall;
    private int lastFall;
    private int lastProgress;
    private int nextLook;

    Divergence(VectorOps vectors, int[] sizes) {
        this.vectors = vectors;
        checkpoint = Triple.blocks(sizes);
    }

    void start() {
        leastResidual = leastShortfall = distance = Double.POSITIVE_INFINITY;
        lastFall = lastProgress = nextLook = markedAt = 0;
        firstSize = 0;
        drifts = false;
    }

    /** Takes a tested point in, and returns the reason to give up, or null. */
    @Nullable
    String review(Triple triple, double residual, double shortfall, int steps) {
        firstSize = firstSize > 0 ? firstSize : Triple.norm(vectors, triple.point);
        if (steps >= Math.max(2L * markedAt, PATIENCE / 4)) {
            mark(triple.point, steps);
        }
        if (residual < PROGRESS * leastResidual) {
            leastResidual = residual;
            lastFall = lastProgress = steps;
        }
        if (shortfall < PROGRESS * leastShortfall) {
            leastShortfall = shortfall;
            lastProgress = steps;
        }
        if (steps - lastFall < PATIENCE || steps < nextLook || shortfall <= 1) {
            return null;
        }
        nextLook = steps + PATIENCE;
        if (drifts && lastFall <= steps / 8 && (steps >= LONG_DRIFT || hasGrown(triple, LARGEST_GROWTH))) {
            return NO_SOLUTION;
        }
        boolean idle = steps - lastProgress >= Math.max(PATIENCE, lastProgress);
        return idle && residual < PATIENCE * triple.resolution(vectors) ? explainRounding(triple) : null;
    }

    /** Returns why rounding hides the residual at a point. */
    String explainRounding(Triple triple) {
        return hasGrown(triple, Math.sqrt(LARGEST_GROWTH)) ? NO_SOLUTION : ROUNDING;
    }

    private boolean hasGrown(Triple triple, double factor) {
        return firstSize > 0 && Triple.norm(vectors, triple.point) > factor * firstSize;
    }

    private void mark(double[][] point, int steps) {
        if (markedAt > 0) {
            double squares = 0;
            for (int b = 0; b < point.length; b++) {
                squares += vectors.squaredDistance(point[b], checkpoint[b]);
            }
            drifts = Math.sqrt(squares) > DRIFT * distance;
            distance = Math.sqrt(squares);
        }
        Triple.copy(vectors, point, checkpoint);
        markedAt = steps;
    }
}
