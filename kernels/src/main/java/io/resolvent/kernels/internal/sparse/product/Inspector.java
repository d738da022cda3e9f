package io.resolvent.kernels.internal.sparse.product;

import static io.resolvent.kernels.internal.simd.SparseLoops.BAND_HEIGHT;
import static io.resolvent.kernels.internal.simd.SparseLoops.BLOCK_HEIGHT;

import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.sparse.IntList;
import io.resolvent.kernels.internal.sparse.Rows;
import io.resolvent.kernels.internal.sparse.Runs;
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

    /** Runs in a row longer than this are as fast in place as they would be in a copy. */
    private static final int LONG_ROW = 64;

    /** How a row may be summed. */
    enum Order {
        FASTEST,
        /** From left to right. */
        PLAIN,
        /** The exceptions are quickly found, so that a product without inspection can give the same bits. */
        PLAIN_BUT_FOR_LONG_RUNS
    }

    /** The rows at which the shards start, and the end. */
    final int[] boundaries;

    private final SparseLoops loops;
    private final Csr matrix;
    private final Order order;

    Inspector(SparseLoops loops, Csr matrix, Order order) {
        this.loops = loops;
        this.matrix = matrix;
        this.order = order;
        boundaries = shardBoundaries();
    }

    int shards() {
        return boundaries.length - 1;
    }

    static boolean hasLongRuns(Csr matrix, int row) {
        return Rows.length(matrix, row) > LONG_ROW && Runs.suit(matrix, matrix.start[row], matrix.start[row + 1]);
    }

    /** Shards have about equal work, in which a row counts as two entries more. */
    private int[] shardBoundaries() {
        long work = matrix.entries() + 2L * matrix.rows();
        int shards = (int) Math.min(MAX_SHARDS, Long.highestOneBit(Math.max(1, work / SHARD_WORK)));
        // Shards of long rows may be cut finer than band slices are high.
        int step = matrix.entries() / 128 > matrix.rows() ? 2 * BLOCK_HEIGHT : BAND_HEIGHT;
        IntList starts = new IntList();
        starts.add(0);
        for (long row = step; row < matrix.rows(); row += step) {
            if ((matrix.start[(int) row] + 2 * row) * shards >= work * starts.size()) {
                starts.add((int) row);
            }
        }
        starts.add(matrix.rows());
        return starts.toArray();
    }

    /** Returns one shard's rows as they are stored. */
    RowLayout[] leaveAlone(int shard) {
        return new RowLayout[] {new PlainRows(matrix, Rows.range(boundaries[shard], boundaries[shard + 1]), order)};
    }

    /** Returns the layout of one shard's rows that lie in long runs. */
    RowLayout layOutLongRuns(int shard) {
        IntList rows = new IntList();
        for (int row = boundaries[shard]; row < boundaries[shard + 1]; row++) {
            if (hasLongRuns(matrix, row)) {
                rows.add(row);
            }
        }
        return new RunRows(loops, matrix, rows.toArray());
    }

    /** Returns the layouts that between them hold one shard's rows. */
    RowLayout[] layOut(int shard) {
        DenseSlices.Builder bands = new DenseSlices.Builder(matrix, DenseSlices.Lines.DIAGONALS);
        DenseSlices.Builder blocks = new DenseSlices.Builder(matrix, DenseSlices.Lines.COLUMNS);
        IntList inRuns = new IntList();
        IntList scattered = new IntList();
        sortRows(shard, bands, blocks, inRuns, scattered);
        List<RowLayout> layouts = new ArrayList<>();
        for (DenseSlices.Builder slices : List.of(bands, blocks)) {
            if (!slices.isEmpty()) {
                layouts.add(slices.build(loops));
            }
        }
        if (inRuns.size() > 0) {
            layouts.add(new RunRows(loops, matrix, inRuns.toArray()));
        }
        IntList rest = new IntList();
        StencilRows stencils = StencilRows.among(matrix, scattered.toArray(), rest);
        if (stencils.entries() > 0) {
            layouts.add(stencils);
        }
        addScattered(Rows.longestFirst(matrix, rest.toArray()), layouts);
        return layouts.toArray(new RowLayout[0]);
    }

    private void sortRows(
            int shard, DenseSlices.Builder bands, DenseSlices.Builder blocks, IntList inRuns, IntList scattered) {
        for (int row = boundaries[shard], toRow = boundaries[shard + 1]; row < toRow; ) {
            if (maySlice(row, toRow, BAND_HEIGHT) && bands.offer(row)) {
                row += BAND_HEIGHT;
            } else if (maySlice(row, toRow, 2 * BLOCK_HEIGHT) && blocks.offer(row)) {
                row += 2 * BLOCK_HEIGHT;
            } else {
                (goesInRuns(row) ? inRuns : scattered).add(row++);
            }
        }
    }

    private boolean goesInRuns(int row) {
        return switch (order) {
            case FASTEST -> Runs.suit(matrix, matrix.start[row], matrix.start[row + 1]);
            case PLAIN -> false;
            case PLAIN_BUT_FOR_LONG_RUNS -> hasLongRuns(matrix, row);
        };
    }

    private boolean maySlice(int row, int toRow, int height) {
        boolean may = row % height == 0 && toRow - row >= height;
        for (int r = row; may && order != Order.PLAIN && r < row + height; r++) {
            may = !hasLongRuns(matrix, r);
        }
        return may;
    }

    /** Packs the rows, but for those far longer than the rest and those that do not fill a slice. */
    private void addScattered(int[] rows, List<RowLayout> layouts) {
        int plain = rows.length % PackedSlices.HEIGHT;
        while (plain < rows.length && needsMuchPadding(matrix, rows, plain)) {
            plain += PackedSlices.HEIGHT;
        }
        if (plain > 0) {
            layouts.add(new PlainRows(matrix, Arrays.copyOf(rows, plain), order));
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
