package io.resolvent.datasets.internal.generate;

import io.resolvent.datasets.internal.text.Limits;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;

/** Fills the final arrays of a square matrix row by row and in order of column, so that nothing is held twice. */
final class RowWriter {
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;
    private int rows;
    private int entries;

    RowWriter(int size, long entryCount) {
        requireRoom(size, entryCount, Limits.ENTRY_BYTES);
        values = new double[(int) entryCount];
        columns = new int[(int) entryCount];
        rowStart = new int[size + 1];
    }

    static void requireRoom(long size, long entries, int bytesPerEntry) {
        String what = "a problem of size " + size + ", with " + entries + " entries,";
        if (entries > Limits.MAX_ENTRIES) {
            throw new IllegalArgumentException(what + " is above the limit of " + Limits.MAX_ENTRIES + " entries");
        }
        long bytes = entries * bytesPerEntry;
        if (!Limits.fitsHeap(bytes)) {
            throw new IllegalArgumentException(Limits.tooLarge(what, bytes));
        }
    }

    void add(int column, double value) {
        columns[entries] = column;
        values[entries++] = value;
    }

    void endRow() {
        rowStart[++rows] = entries;
    }

    CsrMatrix finish() {
        return new Csr(rows, rowStart, columns, values);
    }
}
