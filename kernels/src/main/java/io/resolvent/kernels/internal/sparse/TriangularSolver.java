package io.resolvent.kernels.internal.sparse;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.storage.Transpose;
import org.jspecify.annotations.Nullable;

/** Solves {@code (D + S) x = b}, where {@code S} is a strict triangle of a square matrix and {@code D} is given apart. */
public final class TriangularSolver {
    private final boolean lower;
    private final @Nullable Transpose fold;
    private Csr matrix;

    private TriangularSolver(Csr matrix, boolean lower, @Nullable Transpose fold) {
        this.matrix = matrix;
        this.lower = lower;
        this.fold = fold;
    }

    /** {@code S} is the part of the matrix below its diagonal. */
    public static TriangularSolver lower(Workspace workspace, Csr matrix) {
        return new TriangularSolver(matrix, true, null);
    }

    /** {@code S} is the part of the matrix above its diagonal. */
    public static TriangularSolver upper(Workspace workspace, Csr matrix) {
        return new TriangularSolver(matrix, false, null);
    }

    /** {@code S} is the part below the diagonal less the transpose of the part above it. */
    public static TriangularSolver folded(Workspace workspace, Csr matrix) {
        return new TriangularSolver(matrix, true, new Transpose(matrix));
    }

    /** Takes the values of a matrix with the same pattern, or of the same one after a change. It allocates nothing. */
    public void update(Csr samePattern) {
        matrix = samePattern;
        if (fold != null) {
            fold.update(samePattern);
        }
    }

    /** Solves with the diagonal whose reciprocals are given. {@code x} may be {@code b}. */
    public void solve(double[] inverseDiagonal, double[] b, double[] x) {
        for (int step = 0; step < x.length; step++) {
            int i = lower ? step : x.length - 1 - step;
            double sum = b[i] - known(matrix, i, x) + (fold == null ? 0 : known(fold.matrix(), i, x));
            x[i] = sum * inverseDiagonal[i];
        }
    }

    private double known(Csr part, int row, double[] x) {
        double sum = 0;
        for (int k = part.start[row]; k < part.start[row + 1]; k++) {
            if (lower ? part.column[k] < row : part.column[k] > row) {
                sum += part.value[k] * x[part.column[k]];
            }
        }
        return sum;
    }
}
