package io.resolvent.operator.internal;

import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.kernels.internal.team.Ranges;

/** A resolvent that falls into independent pieces of consecutive coordinates, which the team shares. */
public abstract class PiecewiseResolvent extends FusedResolvent {
    /** So many coordinates of a few vectors stay in the first-level cache from one loop to the next. */
    private static final int BATCH = 512;

    private final Meter meter;
    private final int pieces;
    private final int batch;
    private final int grain;
    private final RangeTask task = this::resolveBatches;

    /** Takes each coordinate as a piece. */
    protected PiecewiseResolvent(Binder binder, int dimension) {
        this(binder, dimension, dimension, Ranges.STREAMING_GRAIN);
    }

    /** Takes the number of pieces, and the coordinates that are worth handing to another core. */
    protected PiecewiseResolvent(Binder binder, int dimension, int pieces, int coordinatesPerShard) {
        super(binder, dimension);
        this.pieces = pieces;
        meter = binder.workspace().profiler().kernel("prox");
        double share = pieces / Math.max(dimension, Math.max(pieces, 1.0));
        batch = (int) Math.max(1, share * BATCH);
        grain = (int) Math.max(1, share * coordinatesPerShard);
    }

    /** Returns the first coordinate of a piece, or the dimension after the last. */
    protected int start(int piece) {
        return piece;
    }

    /** Resolves the pieces from {@code first} up to {@code end}, beside other threads that resolve others. */
    protected abstract void resolve(double[] point, double[] x, int first, int end);

    @Override
    protected final void runPass() {
        long started = meter.start(3L * Double.BYTES * result.length, 3L * result.length);
        ranges.sum(pieces, grain, task);
        meter.stop(started);
    }

    private double resolveBatches(int from, int to) {
        for (int first = from, end; first < to; first = end) {
            end = first + Math.min(batch, to - first);
            before.run(start(first), start(end));
            resolve(source, result, first, end);
            after.run(start(first), start(end));
        }
        return 0;
    }
}
