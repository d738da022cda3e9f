package io.resolvent.datasets.internal.generate;

import io.resolvent.kernels.CsrMatrix;
import java.util.function.DoubleSupplier;

/**
 * The matrix of Parente, Lotito and Solodov (2008), section 5.2: a full lower triangle, and a last
 * column that the last row cancels in the symmetric part.
 */
public final class LowerArrow {
    private LowerArrow() {}

    /**
     * Builds the matrix.
     *
     * @param unit gives what stands where the paper has ones; within [-1, 1], the symmetric part
     *     stays diagonally dominant
     */
    public static CsrMatrix matrix(int size, DoubleSupplier unit) {
        int last = size - 1;
        var rows = new RowWriter(size, (long) last * size / 2 + 2L * last);
        double[] lastColumn = new double[last];
        for (int i = 0; i < last; i++) {
            addRun(rows, i, unit);
            rows.add(i, i == 0 ? size / 2.0 : size + i);
            lastColumn[i] = i == 0 ? 5.0 * size : unit.getAsDouble();
            rows.add(last, lastColumn[i]);
            rows.endRow();
        }
        for (int j = 0; j < last; j++) {
            rows.add(j, -lastColumn[j]);
        }
        rows.endRow();
        return rows.finish();
    }

    private static void addRun(RowWriter rows, int length, DoubleSupplier unit) {
        for (int j = 0; j < length; j++) {
            rows.add(j, unit.getAsDouble());
        }
    }

    /** Ones at the odd components, counted from 1 as in the paper, and zeros between. */
    public static double[] weights(int size) {
        double[] weights = new double[size];
        for (int i = 0; i < size; i += 2) {
            weights[i] = 1;
        }
        return weights;
    }
}
