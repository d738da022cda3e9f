package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.vector.VectorOps;

/** One block of an iteration that may be restarted from the mean of its recent points. */
final class RunningMean {
    /** A distance counts as at least this share of its point, or rounding errors would steer the weights at the end. */
    static final double RESOLUTION = 1e-13;

    /** The latest point, the iterate from which the next one comes, and where the last restart left both. */
    final double[] point;

    final double[] iterate;
    final double[] anchor;

    /** The sum of the points sampled since then. */
    private final double[] sum;

    private int samples;

    private final double[] work;
    private final VectorOps vectors;

    /** Takes the array of the points, and one that is free between steps. */
    RunningMean(double[] point, double[] work, VectorOps vectors) {
        this.point = point;
        this.work = work;
        this.vectors = vectors;
        iterate = new double[point.length];
        anchor = new double[point.length];
        sum = new double[point.length];
    }

    void sample() {
        vectors.axpy(1, point, sum);
        samples++;
    }

    void moveToMean() {
        vectors.scale(1.0 / samples, sum, point);
    }

    void restart() {
        vectors.copy(point, iterate);
        vectors.copy(point, anchor);
        vectors.fill(0, sum);
        samples = 0;
    }

    double squaredDistance(double[] from, double[] to, double[] metric) {
        vectors.combine(1, to, -1, from, work);
        return vectors.weightedDot(metric, work, work);
    }

    /** Returns the squared distance that the point has come. */
    double travel(double[] from, double[] metric) {
        return squaredDistance(from, point, metric)
                + RESOLUTION * RESOLUTION * vectors.weightedDot(metric, point, point);
    }
}
