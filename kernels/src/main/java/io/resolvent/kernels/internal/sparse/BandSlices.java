package io.resolvent.kernels.internal.sparse;

import static io.resolvent.kernels.internal.simd.SparseLoops.BAND_HEIGHT;

import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.storage.Csr;

/**
 * Slices of neighbouring rows whose entries lie on a few diagonals, as in stencils and bands. Each diagonal is stored
 * whole, with zeros in its gaps, so that the product is plain vector loads with one index for every 32 values.
 */
final class BandSlices implements RowLayout {
    /** With fewer of their places filled, reading the zeros costs more than packed slices' indices do. */
    private static final double LEAST_FILL = 0.55;

    private final SparseLoops loops;
    private final int[] firstRow;
    private final int[] firstDiagonal;

    /** The column in which each diagonal meets its slice's first row. */
    private final int[] column;

    private final double[] value;
    private final long entries;

    private BandSlices(SparseLoops loops, Builder found) {
        this.loops = loops;
        firstRow = found.firstRow.toArray();
        firstDiagonal = found.firstDiagonal.toArray();
        column = found.column.toArray();
        value = new double[column.length * BAND_HEIGHT];
        entries = found.entries;
        update(found.matrix);
    }

    @Override
    public void multiply(double[] x, double[] y) {
        for (int slice = 0; slice < firstRow.length; slice++) {
            loops.bandSlice(value, column, firstDiagonal[slice], firstDiagonal[slice + 1], x, y, firstRow[slice]);
        }
    }

    @Override
    public void update(Csr matrix) {
        for (int slice = 0; slice < firstRow.length; slice++) {
            for (int r = 0; r < BAND_HEIGHT; r++) {
                int row = firstRow[slice] + r;
                int k = matrix.start[row];
                int end = matrix.start[row + 1];
                for (int diagonal = firstDiagonal[slice]; k < end; diagonal++) {
                    if (column[diagonal] + r == matrix.column[k]) {
                        value[diagonal * BAND_HEIGHT + r] = matrix.value[k++];
                    }
                }
            }
        }
    }

    @Override
    public String name() {
        return "band slices";
    }

    @Override
    public long entries() {
        return entries;
    }

    @Override
    public long bytes() {
        return (long) value.length * Double.BYTES + (long) column.length * Integer.BYTES;
    }

    /** Collects the slices that suit this layout. */
    static final class Builder {
        private final Csr matrix;
        private final IntList firstRow = new IntList();
        private final IntList firstDiagonal = new IntList();
        private final IntList column = new IntList();
        private long entries;
        private int[] diagonals = {};
        private int[] merged = {};

        Builder(Csr matrix) {
            this.matrix = matrix;
            firstDiagonal.add(0);
        }

        /** Takes the slice that starts at this row, if it suits, and returns whether it did. */
        boolean offer(int row) {
            int stored = matrix.start[row + BAND_HEIGHT] - matrix.start[row];
            int allowed = (int) (stored / (LEAST_FILL * BAND_HEIGHT));
            if (diagonals.length < 2 * allowed) {
                diagonals = new int[2 * allowed];
                merged = new int[2 * allowed];
            }
            int count = 0;
            for (int r = 0; r < BAND_HEIGHT; r++) {
                if (Rows.length(matrix, row + r) > allowed || (count = merge(count, row + r, r)) > allowed) {
                    return false;
                }
            }
            if (count == 0 || diagonals[0] < 0 || diagonals[count - 1] > matrix.columns() - BAND_HEIGHT) {
                return false;
            }
            for (int d = 0; d < count; d++) {
                column.add(diagonals[d]);
            }
            firstRow.add(row);
            firstDiagonal.add(column.size());
            entries += stored;
            return true;
        }

        BandSlices build(SparseLoops loops) {
            return new BandSlices(loops, this);
        }

        /** Adds a row's diagonals to the sorted ones found so far, and returns how many there are now. */
        private int merge(int count, int row, int depth) {
            int k = matrix.start[row];
            int end = matrix.start[row + 1];
            int d = 0;
            for (int known = 0; known < count && k < end; known++) {
                if (diagonals[known] == matrix.column[k] - depth) {
                    k++;
                }
            }
            if (k == end) {
                return count;
            }
            int total = 0;
            for (k = matrix.start[row]; d < count || k < end; total++) {
                int old = d < count ? diagonals[d] : Integer.MAX_VALUE;
                int fresh = k < end ? matrix.column[k] - depth : Integer.MAX_VALUE;
                merged[total] = Math.min(old, fresh);
                d += old <= fresh ? 1 : 0;
                k += fresh <= old ? 1 : 0;
            }
            System.arraycopy(merged, 0, diagonals, 0, total);
            return total;
        }
    }
}
