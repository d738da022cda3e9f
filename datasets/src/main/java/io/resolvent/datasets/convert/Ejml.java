package io.resolvent.datasets.convert;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;

/** Copies matrices to and from {@code org.ejml:ejml-core}, in time proportional to what is stored. */
@SuppressWarnings("exports") // A transitive requirement would force the optional library on every user.
public final class Ejml {
    private Ejml() {}

    /**
     * Copies the stored entries of a sparse matrix, or the nonzeros of a dense one.
     *
     * @throws IllegalArgumentException if an entry is not finite
     */
    public static CsrMatrix toCsr(DMatrix matrix) {
        CsrBuilder builder = CsrMatrix.builder(matrix.getNumRows(), matrix.getNumCols());
        if (matrix instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator().forEachRemaining(entry -> builder.add(entry.row, entry.col, entry.value));
        } else {
            addNonzeros(matrix, builder);
        }
        return builder.build();
    }

    private static void addNonzeros(DMatrix dense, CsrBuilder builder) {
        for (int i = 0; i < dense.getNumRows(); i++) {
            for (int j = 0; j < dense.getNumCols(); j++) {
                if (dense.get(i, j) != 0) {
                    builder.add(i, j, dense.get(i, j));
                }
            }
        }
    }

    /** Copies a matrix into compressed columns, with sorted indices. */
    public static DMatrixSparseCSC fromCsr(CsrMatrix matrix) {
        CsrMatrix byColumn = matrix.transpose();
        var copy = new DMatrixSparseCSC(matrix.rows(), matrix.columns(), 0);
        copy.col_idx = byColumn.rowStarts();
        copy.nz_rows = byColumn.columnIndices();
        copy.nz_values = byColumn.values();
        copy.nz_length = byColumn.entries();
        copy.indicesSorted = true;
        return copy;
    }
}
