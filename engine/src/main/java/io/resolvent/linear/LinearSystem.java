package io.resolvent.linear;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;

/** The matrix of the system being solved, {@code M + diag(shift)}: a Jacobian with the caller's shift added to its own. */
final class LinearSystem implements LinearOperator {
    private final VectorOps vectors;
    private final ShiftedMatrix jacobian;
    private final double[] shift;

    LinearSystem(Workspace workspace, ShiftedMatrix jacobian) {
        vectors = workspace.vectors();
        this.jacobian = jacobian;
        shift = new double[jacobian.size()];
    }

    void shiftBy(double[] extra) {
        vectors.combine(1, jacobian.diagonal(), 1, extra, shift);
    }

    @Override
    public void apply(double[] x, double[] y) {
        jacobian.multiplyMatrix(shift, x, y);
    }

    int size() {
        return shift.length;
    }

    ShiftedMatrix jacobian() {
        return jacobian;
    }

    Csr matrix() {
        return jacobian.matrix();
    }

    /** Returns all that is added to the diagonal of {@link #matrix()}. */
    double[] shift() {
        return shift;
    }
}
