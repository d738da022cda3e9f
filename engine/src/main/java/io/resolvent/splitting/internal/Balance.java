package io.resolvent.splitting.internal;

import io.resolvent.kernels.internal.vector.VectorOps;

/**
 * Estimates the weight {@code ω} of the metric {@code ω ‖x‖² + ‖y‖²/ω} in which a primal and a dual block are equally far
 * from their limits. The distances that they have lately travelled stand for the distances that are left.
 */
public final class Balance {
    private static final int FIRST_WINDOW = 8;

    /** Windows lengthen, since a slow method shows its trend only over many iterations. */
    private static final double WINDOW_GROWTH = 1.2;

    /** A smaller change is not worth a new factorisation. */
    private static final double LEAST_CHANGE = 1.5;

    /** A block that hardly moves says little, so that no estimate is followed further than this. */
    private static final double MOST_CHANGE = 10;

    private final VectorOps vectors;
    private final double[] lastPrimal;
    private final double[] lastDual;
    private double window;
    private int untilDue;

    public Balance(VectorOps vectors, int primalSize, int dualSize) {
        this.vectors = vectors;
        lastPrimal = new double[primalSize];
        lastDual = new double[dualSize];
    }

    public void start(double[] primal, double[] dual) {
        window = FIRST_WINDOW;
        openWindow(primal, dual);
    }

    /** Counts an iteration, and returns the factor by which to change the weight: nearly always 1. */
    public double propose(double weight, double[] primal, double[] dual) {
        if (--untilDue > 0) {
            return 1;
        }
        double ratio = Math.sqrt(vectors.squaredDistance(dual, lastDual) / vectors.squaredDistance(primal, lastPrimal));
        window *= WINDOW_GROWTH;
        openWindow(primal, dual);
        double factor = Math.min(Math.max(Math.sqrt(ratio / weight), 1 / MOST_CHANGE), MOST_CHANGE);
        boolean bothMoved = ratio > 0 && Double.isFinite(ratio);
        return bothMoved && (factor > LEAST_CHANGE || factor < 1 / LEAST_CHANGE) ? factor : 1;
    }

    private void openWindow(double[] primal, double[] dual) {
        untilDue = (int) window;
        vectors.copy(primal, lastPrimal);
        vectors.copy(dual, lastDual);
    }
}
