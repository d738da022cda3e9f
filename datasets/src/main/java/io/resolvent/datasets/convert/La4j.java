package io.resolvent.datasets.convert;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import org.la4j.Matrix;
import org.la4j.matrix.SparseMatrix;
import org.la4j.matrix.functor.MatrixProcedure;
import org.la4j.matrix.sparse.CRSMatrix;

/** Copies matrices to and from {@code org.la4j:la4j}, in time proportional to what is stored. */
@SuppressWarnings("exports") // A transitive requirement would force the optional library on every user.
public final class La4j {
    private La4j() {}

    /**
     * Copies the nonzeros of a sparse or dense matrix.
     *
     * @throws IllegalArgumentException if an entry is not finite
     */
    public static CsrMatrix toCsr(Matrix matrix) {
        CsrBuilder builder = CsrMatrix.builder(matrix.rows(), matrix.columns());
        MatrixProcedure copy = (row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value);
            }
        };
        if (matrix instanceof SparseMatrix sparse) {
            sparse.eachNonZero(copy);
        } else {
            matrix.each(copy);
        }
        return builder.build();
    }

    /** Copies the nonzeros of a matrix; la4j does not expect stored zeros. */
    public static CRSMatrix fromCsr(CsrMatrix matrix) {
        CsrBuilder builder = CsrMatrix.builder(matrix.rows(), matrix.columns());
        matrix.forEach((row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value);
            }
        });
        CsrMatrix kept = builder.build();
        return new CRSMatrix(
                kept.rows(), kept.columns(), kept.entries(), kept.values(), kept.columnIndices(), kept.rowStarts());
    }
}
