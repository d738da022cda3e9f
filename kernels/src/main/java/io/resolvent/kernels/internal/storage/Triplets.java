package io.resolvent.kernels.internal.storage;

import java.util.Arrays;

/** Turns entries in any order, with repeats, into a normalised {@link Csr}. */
public final class Triplets {
    private Triplets() {}

    public static void checkShape(int rows, int columns) {
        if (rows < 0 || columns < 0 || rows > Csr.MAX_LENGTH || columns > Csr.MAX_LENGTH) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns
                    + ": each dimension must be from 0 to " + Csr.MAX_LENGTH);
        }
    }

    public static void checkEntry(int rows, int columns, int row, int column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException(
                    "entry (" + row + ", " + column + ") is outside a " + rows + " x " + columns + " matrix");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("entry (" + row + ", " + column + ") is " + value);
        }
    }

    /** Checks, copies and normalises a user's CSR arrays. */
    public static Csr copyOf(int rows, int columns, int[] start, int[] column, double[] value) {
        checkShape(rows, columns);
        if (start.length != rows + 1 || start[0] != 0) {
            throw new IllegalArgumentException("rowStarts must hold " + (rows + 1) + " offsets, starting with 0");
        }
        for (int i = 0; i < rows; i++) {
            if (start[i + 1] < start[i]) {
                throw new IllegalArgumentException("rowStarts[" + (i + 1) + "] is less than the offset before it");
            }
        }
        int count = start[rows];
        if (column.length < count || value.length < count) {
            throw new IllegalArgumentException("rowStarts counts " + count + " entries, but there are " + column.length
                    + " column indices and " + value.length + " values");
        }
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                checkEntry(rows, columns, i, column[k], value[k]);
            }
        }
        return normalise(columns, start.clone(), Arrays.copyOf(column, count), Arrays.copyOf(value, count));
    }

    /** Builds a matrix from the first {@code count} triplets, which must be finite and in range, and are only read. */
    public static Csr compress(int rows, int columns, int[] row, int[] column, double[] value, int count) {
        int[] start = offsets(rows, row, count);
        int[] cursor = Arrays.copyOf(start, rows);
        int[] packedColumn = new int[count];
        double[] packedValue = new double[count];
        for (int k = 0; k < count; k++) {
            int at = cursor[row[k]]++;
            packedColumn[at] = column[k];
            packedValue[at] = value[k];
        }
        return normalise(columns, start, packedColumn, packedValue);
    }

    /**
     * Takes over CSR arrays, sorts each row and sums repeats.
     *
     * @throws IllegalArgumentException if a sum overflows
     */
    public static Csr normalise(int columns, int[] start, int[] column, double[] value) {
        int kept = 0;
        for (int i = 0; i + 1 < start.length; i++) {
            int from = start[i];
            int to = start[i + 1];
            start[i] = kept;
            if (!isSorted(column, from, to)) {
                sort(column, value, from, to);
            }
            while (from < to) {
                int next = from + 1;
                while (next < to && column[next] == column[from]) {
                    next++;
                }
                value[kept] = next == from + 1 ? value[from] : sum(value, from, next, i, column[from]);
                column[kept++] = column[from];
                from = next;
            }
        }
        start[start.length - 1] = kept;
        return kept == column.length
                ? new Csr(columns, start, column, value)
                : new Csr(columns, start, Arrays.copyOf(column, kept), Arrays.copyOf(value, kept));
    }

    /** Returns the offsets at which each key's group starts when the first {@code count} keys are sorted. */
    public static int[] offsets(int groups, int[] key, int count) {
        int[] start = new int[groups + 1];
        for (int k = 0; k < count; k++) {
            start[key[k] + 1]++;
        }
        for (int i = 0; i < groups; i++) {
            start[i + 1] += start[i];
        }
        return start;
    }

    private static boolean isSorted(int[] column, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            if (column[k] < column[k - 1]) {
                return false;
            }
        }
        return true;
    }

    private static void sort(int[] column, double[] value, int from, int to) {
        long[] columnThenPlace = new long[to - from];
        for (int k = from; k < to; k++) {
            columnThenPlace[k - from] = (long) column[k] << 32 | (k - from);
        }
        Arrays.sort(columnThenPlace);
        double[] unsorted = Arrays.copyOfRange(value, from, to);
        for (int k = from; k < to; k++) {
            column[k] = (int) (columnThenPlace[k - from] >> 32);
            value[k] = unsorted[(int) columnThenPlace[k - from]];
        }
    }

    /** Sums in order of value, so that the order of the input does not show in the bits. */
    private static double sum(double[] value, int from, int to, int row, int column) {
        Arrays.sort(value, from, to);
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += value[k];
        }
        if (!Double.isFinite(sum)) {
            throw new IllegalArgumentException("the values at (" + row + ", " + column + ") sum to " + sum);
        }
        return sum;
    }
}
