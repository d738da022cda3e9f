package io.resolvent.kernels.internal.sparse;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;

/** Products with one matrix, in the layout that suits its pattern. {@code x} and {@code y} must be different arrays. */
public final class MatrixProduct {
    private final VectorOps vectors;
    private final boolean transposed;
    private Csr matrix;

    private MatrixProduct(Workspace workspace, Csr matrix, boolean transposed) {
        vectors = workspace.vectors();
        this.matrix = matrix;
        this.transposed = transposed;
    }

    /** Inspects a matrix for products {@code A x}. This costs as much as several products. */
    public static MatrixProduct of(Workspace workspace, Csr matrix) {
        return new MatrixProduct(workspace, matrix, false);
    }

    /** Inspects a matrix for products {@code Aᵀ x}. */
    public static MatrixProduct transposed(Workspace workspace, Csr matrix) {
        return new MatrixProduct(workspace, matrix, true);
    }

    /** Takes the values of a matrix with the same pattern, or of the same one after a change. It allocates nothing. */
    public void update(Csr samePattern) {
        matrix = samePattern;
    }

    /** {@code y = A x}. */
    public void apply(double[] x, double[] y) {
        if (transposed) {
            matrix.multiplyTransposed(x, y);
        } else {
            matrix.multiply(x, y);
        }
    }

    /** {@code y = A x + shift ∘ x}, for a square matrix. */
    public void applyShifted(double[] shift, double[] x, double[] y) {
        apply(x, y);
        vectors.multiplyAdd(1, shift, x, y, y);
    }

    /** Returns the name of the layout chosen. */
    public String layout() {
        return "csr";
    }
}
