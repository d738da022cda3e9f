package io.resolvent.kernels.internal.vector;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.team.ShardTask;

/** Reads an array too large for any cache, four streams a thread, to see how fast memory can feed the kernels. */
public final class StreamingRead {
    private static final long MOST_BYTES = 512L << 20;
    private static final long DURATION_NANOS = 400_000_000;
    private static final int STREAM = 32_768;
    private static final int PIECE = 1024;
    private static final int SHARD = STREAM * SparseLoops.PANEL_HEIGHT;

    private StreamingRead() {}

    /** Returns the best rate of several passes. The first ones also get the loop compiled. */
    public static double bytesPerSecond(Workspace workspace) {
        Runtime heap = Runtime.getRuntime();
        long room = heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
        int shards = (int) Math.max(1, Math.min(MOST_BYTES, room / 3) / Double.BYTES / SHARD);
        double[] data = new double[shards * SHARD];
        workspace.vectors().fill(1, data);
        SparseLoops loops = workspace.loops(SparseLoops.class);
        double[] x = new double[PIECE];
        ShardTask read = (shard, member) -> {
            int[] at = new int[SparseLoops.PANEL_HEIGHT];
            double[] sums = new double[SparseLoops.PANEL_HEIGHT];
            for (int from = 0; from < STREAM; from += PIECE) {
                for (int stream = 0; stream < at.length; stream++) {
                    at[stream] = shard * SHARD + stream * STREAM + from;
                }
                loops.panel(data, at, 0, x, 0, PIECE, sums, 0);
            }
        };
        long best = Long.MAX_VALUE;
        long began = System.nanoTime();
        for (int pass = 0; pass < 5 || System.nanoTime() - began < DURATION_NANOS; pass++) {
            long started = System.nanoTime();
            workspace.team().run(read, shards);
            best = Math.min(best, System.nanoTime() - started);
        }
        return 1e9 * Double.BYTES * data.length / Math.max(1, best);
    }
}
