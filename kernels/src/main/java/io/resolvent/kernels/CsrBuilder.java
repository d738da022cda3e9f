package io.resolvent.kernels;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.storage.Triplets;
import java.util.Arrays;

/**
 * Collects the entries of a {@link CsrMatrix} in any order. Entries at one position are summed, and the order in which
 * they came does not change a bit of the result.
 */
public final class CsrBuilder {
    private final int rows;
    private final int columns;
    private int[] row = new int[16];
    private int[] column = new int[16];
    private double[] value = new double[16];
    private int count;

    CsrBuilder(int rows, int columns) {
        Triplets.checkShape(rows, columns);
        this.rows = rows;
        this.columns = columns;
    }

    /**
     * Adds a value at a position.
     *
     * @throws IllegalArgumentException if the position is outside the matrix, or the value is not finite
     */
    public CsrBuilder add(int row, int column, double value) {
        Triplets.checkEntry(rows, columns, row, column, value);
        if (count == this.row.length) {
            grow();
        }
        this.row[count] = row;
        this.column[count] = column;
        this.value[count++] = value;
        return this;
    }

    /** Returns the matrix of the entries added so far. The builder stays usable. */
    public CsrMatrix build() {
        return Triplets.compress(rows, columns, row, column, value, count);
    }

    private void grow() {
        if (count == Csr.MAX_LENGTH) {
            throw new IllegalArgumentException("a matrix holds at most " + Csr.MAX_LENGTH + " entries");
        }
        int capacity = (int) Math.min(Csr.MAX_LENGTH, count * 3L / 2);
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
    }
}
