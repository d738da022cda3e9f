package io.resolvent.linear;

import static io.resolvent.linear.Stage.INCOMPLETE_BICGSTAB;
import static io.resolvent.linear.Stage.INCOMPLETE_CG;
import static io.resolvent.linear.Stage.INCOMPLETE_GMRES;
import static io.resolvent.linear.Stage.JACOBI_BICGSTAB;
import static io.resolvent.linear.Stage.JACOBI_CG;
import static io.resolvent.linear.Stage.LDL;
import static io.resolvent.linear.Stage.LU;
import static io.resolvent.linear.Stage.PLAIN_GMRES;
import static io.resolvent.linear.Stage.TRIANGLE_GMRES;

import io.resolvent.kernels.internal.storage.Csr;
import java.util.List;

/** The methods that an {@link AdaptiveSolver} may use. The matrix decides in which order it tries them. */
public enum Plan {
    /** Whatever is expected to be fastest. */
    ANY,
    /** GMRES with an incomplete preconditioner. */
    GMRES,
    /** Conjugate gradients, for a matrix that is known to be symmetric positive definite. */
    CONJUGATE_GRADIENT,
    /** A factorisation, unless it does not fit in memory. */
    DIRECT;

    /** The triangle is nearly the matrix itself if no more than this share of the entries is above the diagonal. */
    private static final double LIGHT_SHARE = 0.1;

    /** Rows looked at to judge the balance of a matrix. */
    private static final int SAMPLED_ROWS = 256;

    /** ILU(0) tends to be unstable once the rest of a row outweighs its diagonal entry this many times. */
    private static final double UNSTABLE_WEIGHT = 2;

    List<Stage> stages(ShiftedMatrix jacobian) {
        if (!jacobian.hasEntries()) {
            return List.of(PLAIN_GMRES);
        }
        Csr matrix = jacobian.matrix();
        return switch (this) {
            case ANY -> fastestFirst(matrix);
            case GMRES ->
                suitsTriangle(matrix)
                        ? List.of(TRIANGLE_GMRES, INCOMPLETE_GMRES)
                        : List.of(INCOMPLETE_GMRES, TRIANGLE_GMRES);
            case CONJUGATE_GRADIENT -> List.of(JACOBI_CG, INCOMPLETE_CG);
            case DIRECT ->
                matrix.isSymmetric()
                        ? List.of(LDL, LU, INCOMPLETE_CG, TRIANGLE_GMRES)
                        : List.of(LU, INCOMPLETE_GMRES, TRIANGLE_GMRES);
        };
    }

    private static List<Stage> fastestFirst(Csr matrix) {
        if (matrix.isSymmetric()) {
            return List.of(JACOBI_CG, INCOMPLETE_CG, LDL, LU, TRIANGLE_GMRES);
        }
        return suitsTriangle(matrix)
                ? List.of(TRIANGLE_GMRES, LU, INCOMPLETE_BICGSTAB)
                : List.of(JACOBI_BICGSTAB, INCOMPLETE_BICGSTAB, LU, TRIANGLE_GMRES);
    }

    private static boolean suitsTriangle(Csr matrix) {
        return entriesAbove(matrix) <= LIGHT_SHARE * matrix.entries() || hasWeakDiagonal(matrix);
    }

    static long entriesAbove(Csr matrix) {
        long count = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            count += matrix.start[i + 1] - matrix.firstFrom(i, i + 1);
        }
        return count;
    }

    private static boolean hasWeakDiagonal(Csr matrix) {
        int stride = matrix.rows() / SAMPLED_ROWS | 1;
        int balance = 0;
        for (int i = 0; i < matrix.rows(); i += stride) {
            double others = 0;
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                others += matrix.column[k] == i ? 0 : Math.abs(matrix.value[k]);
            }
            balance += others > UNSTABLE_WEIGHT * matrix.get(i, i) ? 1 : -1;
        }
        return balance > 0;
    }
}
