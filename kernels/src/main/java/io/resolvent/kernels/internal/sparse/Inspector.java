package io.resolvent.kernels.internal.sparse;

import static io.resolvent.kernels.internal.simd.SparseLoops.BAND_HEIGHT;

import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a matrix into shards and gives each row a layout, from the pattern alone: never from values, time or threads. */
final class Inspector {
    /** A shard takes a few microseconds, against about half of one to hand it to another core. */
    private static final int SHARD_WORK = 12_000;

    /** Enough for 64 cores to share evenly. */
    private static final int MAX_SHARDS = 512;

    /** Below this, a layout would never earn back what it cost to build. */
    private static final int TINY = 256;

    private Inspector() {}

    /** Returns the rows at which shards of about equal work start, and the end. A row counts as two entries more. */
    static int[] shardBoundaries(Csr matrix) {
        long work = matrix.entries() + 2L * matrix.rows();
        int shards = (int) Math.min(MAX_SHARDS, Long.highestOneBit(Math.max(1, work / SHARD_WORK)));
        // Shards of long rows may be cut finer than band slices are high.
        int step = matrix.entries() / 128 > matrix.rows() ? SparseLoops.PANEL_HEIGHT : BAND_HEIGHT;
        IntList boundaries = new IntList();
        boundaries.add(0);
        for (long row = step; row < matrix.rows(); row += step) {
            if ((matrix.start[(int) row] + 2 * row) * shards >= work * boundaries.size()) {
                boundaries.add((int) row);
            }
        }
        boundaries.add(matrix.rows());
        return boundaries.toArray();
    }

    /** Returns the layouts that between them hold one shard's rows. */
    static RowLayout[] layOut(SparseLoops loops, Csr matrix, int fromRow, int toRow) {
        if (matrix.entries() < TINY) {
            return new RowLayout[] {new PlainRows(matrix, Rows.range(fromRow, toRow))};
        }
        BandSlices.Builder bands = new BandSlices.Builder(matrix);
        IntList inRuns = new IntList();
        IntList scattered = new IntList();
        for (int row = fromRow; row < toRow; ) {
            int end = row + Math.min(BAND_HEIGHT, toRow - row);
            boolean longRows = matrix.start[end] - matrix.start[row] > 64 * BAND_HEIGHT;
            if (end - row == BAND_HEIGHT && !longRows && bands.offer(row)) {
                row = end;
            }
            for (; row < end; row++) {
                (Runs.suit(matrix, matrix.start[row], matrix.start[row + 1]) ? inRuns : scattered).add(row);
            }
        }
        List<RowLayout> layouts = new ArrayList<>();
        if (inRuns.size() + scattered.size() < toRow - fromRow) {
            layouts.add(bands.build(loops));
        }
        if (inRuns.size() > 0) {
            layouts.add(new RunRows(loops, matrix, inRuns.toArray()));
        }
        addScattered(matrix, Rows.longestFirst(matrix, scattered.toArray()), layouts);
        return layouts.toArray(new RowLayout[0]);
    }

    /** Packs the rows, but for those far longer than the rest and those that do not fill a slice. */
    private static void addScattered(Csr matrix, int[] rows, List<RowLayout> layouts) {
        int plain = rows.length % PackedSlices.HEIGHT;
        while (plain < rows.length && needsMuchPadding(matrix, rows, plain)) {
            plain += PackedSlices.HEIGHT;
        }
        if (plain > 0) {
            layouts.add(new PlainRows(matrix, Arrays.copyOf(rows, plain)));
        }
        if (plain < rows.length) {
            layouts.add(new PackedSlices(matrix, Arrays.copyOfRange(rows, plain, rows.length)));
        }
    }

    private static boolean needsMuchPadding(Csr matrix, int[] rows, int first) {
        long padded = (long) PackedSlices.HEIGHT * Rows.length(matrix, rows[first]);
        return padded > 32 + 1.4 * Rows.entries(matrix, Arrays.copyOfRange(rows, first, first + PackedSlices.HEIGHT));
    }
}
