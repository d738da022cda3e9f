package io.resolvent.kernels.internal.sparse.product;

import io.resolvent.kernels.internal.sparse.IntList;
import io.resolvent.kernels.internal.sparse.Rows;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Short rows that repeat one stencil, each shifted by the same number of columns: the differences on a grid, their
 * transpose, a restriction. Unlike a band, such a matrix may be rectangular, and several stencils may take turns.
 *
 * <p>Nothing is copied and no index is read. Where the rows repeat their values too, those stay in registers, and the product
 * reads only {@code x}. Each row is summed from left to right either way.
 */
final class StencilRows implements RowLayout {
    /** The most stencils that may take turns, and the most entries of one. */
    private static final int MAX_PERIOD = 4;

    private static final int MAX_LENGTH = 8;

    /** Fewer rows do not repay the start of a loop. */
    private static final int LEAST_ROWS = 32;

    /** Every {@code period}th row from {@code first} up to {@code end}, each {@code shift} columns further on. */
    private record Stretch(int first, int end, int period, int shift) {
        int rows() {
            return (end - first) / period;
        }
    }

    private final Stretch[] stretches;
    private final boolean[] constant;
    private Csr matrix;

    private StencilRows(Csr matrix, Stretch[] stretches) {
        this.matrix = matrix;
        this.stretches = stretches;
        constant = new boolean[stretches.length];
        update(matrix);
    }

    /** Lays out those of some ascending rows that repeat a stencil, and adds the others to {@code rest}. */
    static StencilRows among(Csr matrix, int[] rows, IntList rest) {
        int offset = rows.length == 0 ? 0 : rows[0];
        BitSet free = new BitSet();
        for (int row : rows) {
            free.set(row - offset);
        }
        List<Stretch> found = new ArrayList<>();
        for (int at = free.nextSetBit(0); at >= 0; at = free.nextSetBit(at + 1)) {
            Stretch stretch = takeStretch(matrix, offset + at, free, offset);
            if (stretch == null) {
                rest.add(offset + at);
            } else {
                found.add(stretch);
            }
        }
        return new StencilRows(matrix, found.toArray(new Stretch[0]));
    }

    /** Finds the repeats of a row among the free ones, which are counted from an offset, and marks them as taken. */
    private static @Nullable Stretch takeStretch(Csr matrix, int first, BitSet free, int offset) {
        int length = Rows.length(matrix, first);
        for (int period = 1; period <= MAX_PERIOD && length > 0 && length <= MAX_LENGTH; period++) {
            int end = first + period;
            while (free.get(end - offset) && continues(matrix, first, period, end)) {
                end += period;
            }
            if (end - first >= LEAST_ROWS * period) {
                for (int row = first; row < end; row += period) {
                    free.clear(row - offset);
                }
                return new Stretch(first, end, period, shift(matrix, first, first + period));
            }
        }
        return null;
    }

    private static int shift(Csr matrix, int row, int next) {
        return matrix.column[matrix.start[next]] - matrix.column[matrix.start[row]];
    }

    private static boolean continues(Csr matrix, int first, int period, int row) {
        int length = Rows.length(matrix, row);
        if (length != Rows.length(matrix, first)) {
            return false;
        }
        int shift = shift(matrix, first, first + period);
        int k = 0;
        while (k < length
                && matrix.column[matrix.start[row] + k] == matrix.column[matrix.start[row - period] + k] + shift) {
            k++;
        }
        return k == length;
    }

    @Override
    public void multiply(double[] x, double[] y) {
        for (int s = 0; s < stretches.length; s++) {
            Stretch rows = stretches[s];
            int length = Rows.length(matrix, rows.first);
            int done = 0;
            for (; constant[s] && done + 4 <= length; done += 4) {
                addFourConstants(rows, done, x, y);
            }
            for (; done + 2 <= length; done += 2) {
                if (constant[s]) {
                    addTwoConstants(rows, done, x, y);
                } else {
                    addTwo(rows, done, x, y);
                }
            }
            if (done < length) {
                addOne(rows, done, x, y);
            }
        }
    }

    private void addFourConstants(Stretch rows, int done, double[] x, double[] y) {
        int k = matrix.start[rows.first] + done;
        double a = matrix.value[k], b = matrix.value[k + 1], c = matrix.value[k + 2], d = matrix.value[k + 3];
        int i = matrix.column[k], j = matrix.column[k + 1], l = matrix.column[k + 2], m = matrix.column[k + 3];
        int period = rows.period, shift = rows.shift;
        for (int left = rows.rows(), row = rows.first, by = 0; left > 0; left--, row += period, by += shift) {
            y[row] = (done == 0 ? 0 : y[row]) + a * x[i + by] + b * x[j + by] + c * x[l + by] + d * x[m + by];
        }
    }

    private void addTwoConstants(Stretch rows, int done, double[] x, double[] y) {
        int k = matrix.start[rows.first] + done;
        double a = matrix.value[k], b = matrix.value[k + 1];
        int i = matrix.column[k], j = matrix.column[k + 1];
        int period = rows.period, shift = rows.shift;
        for (int left = rows.rows(), row = rows.first, by = 0; left > 0; left--, row += period, by += shift) {
            y[row] = (done == 0 ? 0 : y[row]) + a * x[i + by] + b * x[j + by];
        }
    }

    private void addTwo(Stretch rows, int done, double[] x, double[] y) {
        int[] start = matrix.start;
        double[] value = matrix.value;
        int i = matrix.column[start[rows.first] + done], j = matrix.column[start[rows.first] + done + 1];
        int period = rows.period, shift = rows.shift;
        for (int left = rows.rows(), row = rows.first, by = 0; left > 0; left--, row += period, by += shift) {
            int k = start[row] + done;
            y[row] = (done == 0 ? 0 : y[row]) + value[k] * x[i + by] + value[k + 1] * x[j + by];
        }
    }

    private void addOne(Stretch rows, int done, double[] x, double[] y) {
        int[] start = matrix.start;
        double[] value = matrix.value;
        int i = matrix.column[start[rows.first] + done];
        int period = rows.period, shift = rows.shift;
        for (int left = rows.rows(), row = rows.first; left > 0; left--, row += period, i += shift) {
            y[row] = (done == 0 ? 0 : y[row]) + value[start[row] + done] * x[i];
        }
    }

    @Override
    public void update(Csr matrix) {
        this.matrix = matrix;
        for (int s = 0; s < stretches.length; s++) {
            constant[s] = repeatsValues(stretches[s]);
        }
    }

    private boolean repeatsValues(Stretch rows) {
        int first = matrix.start[rows.first];
        int length = Rows.length(matrix, rows.first);
        boolean same = true;
        for (int row = rows.first; same && row < rows.end; row += rows.period) {
            for (int k = 0; k < length; k++) {
                same &= matrix.value[matrix.start[row] + k] == matrix.value[first + k];
            }
        }
        return same;
    }

    @Override
    public String name() {
        return "stencils";
    }

    @Override
    public long entries() {
        long entries = 0;
        for (Stretch rows : stretches) {
            entries += (long) rows.rows() * Rows.length(matrix, rows.first);
        }
        return entries;
    }

    @Override
    public long bytes() {
        long bytes = 0;
        for (int s = 0; s < stretches.length; s++) {
            long rows = constant[s] ? 1 : stretches[s].rows();
            bytes += rows * (Integer.BYTES + Double.BYTES * Rows.length(matrix, stretches[s].first));
        }
        return bytes;
    }
}
