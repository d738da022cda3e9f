package io.resolvent.kernels.internal.vector;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.simd.ProxLoops;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.kernels.internal.team.Ranges;

/**
 * What relates a resolvent's point to its result, for whole vectors: on the team and the SIMD loops, allocating nothing.
 * {@code t} holds a step for each coordinate. It serves one caller at a time.
 */
public final class ProxOps {
    private final ProxLoops loops;
    private final Ranges ranges;
    private final Meter updates;
    private final Meter reductions;
    private final Call call = new Call();

    public ProxOps(Workspace workspace) {
        loops = workspace.loops(ProxLoops.class);
        ranges = workspace.ranges();
        updates = workspace.profiler().kernel("vector update");
        reductions = workspace.profiler().kernel("vector reduction");
    }

    /** {@code out = (a − b) / t}: the operator's value at {@code b}, if that is its resolvent at {@code a}. */
    public void slope(double[] a, double[] b, double[] t, double[] out) {
        run(Operation.SLOPE, a, t, b, out);
    }

    /** Returns {@code Σ a² / t}. */
    public double normSquared(double[] a, double[] t) {
        call.share = 0;
        return run(Operation.DISTANCE, a, t, a, a);
    }

    /** Returns {@code Σ (a − b)² / t}. */
    public double distanceSquared(double[] a, double[] b, double[] t) {
        call.share = 1;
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
        Meter meter = operation == Operation.SLOPE ? updates : reductions;
        long started = meter.start(n * Double.BYTES * operation.streams, n * operation.flops);
        double sum = ranges.sum(v.length, call);
        meter.stop(started);
        return sum;
    }

    private enum Operation {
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
        double share;
        double[] v = {};
        double[] t = v;
        double[] other = v;
        double[] x = v;

        @Override
        public double run(int from, int to) {
            double part = 0;
            switch (operation) {
                case SLOPE -> loops.slope(v, other, t, x, from, to);
                case DISTANCE -> part = loops.distanceSquared(v, share, other, t, from, to);
                case ERROR -> part = loops.errorSquared(v, t, x, other, from, to);
            }
            return part;
        }
    }
}
