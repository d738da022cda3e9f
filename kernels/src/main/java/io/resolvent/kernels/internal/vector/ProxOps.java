package io.resolvent.kernels.internal.vector;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.simd.ProxLoops;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.kernels.internal.team.Ranges;

/**
 * Separable proxes of whole vectors, on the team and the SIMD loops, allocating nothing. {@code t} holds a step for each
 * coordinate. It serves one caller at a time.
 */
public final class ProxOps {
    /** Newton's error is at most half the square of its last step, so this leaves only rounding. */
    private static final double LOGISTIC_TOLERANCE = 1e-8;

    /** A margin rises by about 1 a step until it nears its root, and no root needs more than this many. */
    private static final int LOGISTIC_STEPS = 750;

    /** So many margins take their Newton steps together: one slow margin holds up only these. */
    private static final int LOGISTIC_BATCH = 256;

    private final ProxLoops loops;
    private final Ranges ranges;
    private final Meter proxMeter;
    private final Meter normMeter;
    private final Call call = new Call();

    public ProxOps(Workspace workspace) {
        loops = workspace.loops(ProxLoops.class);
        ranges = workspace.ranges();
        proxMeter = workspace.profiler().kernel("prox");
        normMeter = workspace.profiler().kernel("vector reduction");
    }

    /** {@code x = max(v, 0)}. */
    public void positivePart(double[] v, double[] x) {
        run(Operation.POSITIVE_PART, v, v, v, x);
    }

    /** The prox of {@code t (l1 |x| + l2 x² / 2)}. */
    public void shrink(double[] v, double[] t, double l1, double l2, double[] x) {
        call.first = l1;
        call.second = l2;
        run(Operation.SHRINK, v, t, t, x);
    }

    /** The prox of {@code t} times the Huber function with this threshold. */
    public void huber(double[] v, double[] t, double threshold, double[] x) {
        call.first = threshold;
        run(Operation.HUBER, v, t, t, x);
    }

    /** The prox of {@code t max(0, 1 − label x)}, for labels of 1 or −1. */
    public void hinge(double[] v, double[] t, double[] labels, double[] x) {
        run(Operation.HINGE, v, t, labels, x);
    }

    /** The prox of {@code t log(1 + exp(−label x))}, for labels of 1 or −1. All arrays must differ. */
    public void logistic(double[] v, double[] t, double[] labels, double[] scratch, double[] x) {
        call.scratch = scratch;
        run(Operation.LOGISTIC, v, t, labels, x);
    }

    /** {@code out = (a − b) / t}: the operator's value at {@code b}, if that is its resolvent at {@code a}. */
    public void slope(double[] a, double[] b, double[] t, double[] out) {
        run(Operation.SLOPE, a, t, b, out);
    }

    /** Returns {@code Σ a² / t}. */
    public double normSquared(double[] a, double[] t) {
        call.first = 0;
        return run(Operation.DISTANCE, a, t, a, a);
    }

    /** Returns {@code Σ (a − b)² / t}. */
    public double distanceSquared(double[] a, double[] b, double[] t) {
        call.first = 1;
        return run(Operation.DISTANCE, a, t, b, b);
    }

    /** Returns {@code Σ (t u + x − v)² / t}: how far {@code x} with the value {@code u} is from the resolvent at {@code v}. */
    public double errorSquared(double[] v, double[] t, double[] x, double[] u) {
        return run(Operation.ERROR, v, t, u, x);
    }

    private double run(Operation operation, double[] v, double[] t, double[] other, double[] x) {
        call.operation = operation;
        call.v = v;
        call.t = t;
        call.other = other;
        call.x = x;
        long n = v.length;
        Meter meter = operation == Operation.DISTANCE || operation == Operation.ERROR ? normMeter : proxMeter;
        long started = meter.start(n * Double.BYTES * operation.streams, n * operation.flops);
        int grain = operation == Operation.LOGISTIC ? 2 * LOGISTIC_BATCH : Ranges.STREAMING_GRAIN;
        double sum = ranges.sum(v.length, grain, call);
        meter.stop(started);
        return sum;
    }

    private enum Operation {
        POSITIVE_PART(2, 1),
        SHRINK(3, 7),
        HUBER(3, 7),
        HINGE(4, 5),
        LOGISTIC(4, 120),
        SLOPE(4, 2),
        DISTANCE(3, 4),
        ERROR(4, 6);

        final int streams;
        final int flops;

        Operation(int streams, int flops) {
            this.streams = streams;
            this.flops = flops;
        }
    }

    /** The operation under way, kept in fields so that starting one allocates nothing. */
    private final class Call implements RangeTask {
        Operation operation = Operation.SLOPE;
        double first;
        double second;
        double[] v = {};
        double[] t = v;
        double[] other = v;
        double[] scratch = v;
        double[] x = v;

        @Override
        public double run(int from, int to) {
            double part = 0;
            switch (operation) {
                case POSITIVE_PART -> loops.positivePart(v, x, from, to);
                case SHRINK -> loops.shrink(v, t, first, second, x, from, to);
                case HUBER -> loops.huber(v, t, first, x, from, to);
                case HINGE -> loops.hinge(v, t, other, x, from, to);
                case LOGISTIC -> {
                    for (int i = from; i < to; i += LOGISTIC_BATCH) {
                        logistic(other, i, i + Math.min(LOGISTIC_BATCH, to - i));
                    }
                }
                case SLOPE -> loops.slope(v, other, t, x, from, to);
                case DISTANCE -> part = loops.distanceSquared(v, first, other, t, from, to);
                case ERROR -> part = loops.errorSquared(v, t, x, other, from, to);
            }
            return part;
        }

        /**
         * The margin solves {@code s = w + t / (1 + exp(s))}, and {@code −s} solves the same with {@code −w − t} for
         * {@code w}. The larger of the two has a root that is not negative; there the equation is concave, and Newton's
         * method rises to the root without a safeguard.
         */
        private void logistic(double[] labels, int from, int to) {
            for (int i = from; i < to; i++) {
                double margin = labels[i] * v[i];
                scratch[i] = Math.max(margin, -margin - t[i]);
            }
            loops.positivePart(scratch, x, from, to);
            boolean rising = true;
            for (int step = 0; rising && step < LOGISTIC_STEPS; step++) {
                rising = loops.logisticNewton(scratch, t, LOGISTIC_TOLERANCE, x, from, to);
            }
            for (int i = from; i < to; i++) {
                x[i] *= labels[i] * Math.copySign(1, labels[i] * v[i] + t[i] / 2);
            }
        }
    }
}
