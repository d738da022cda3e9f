package io.resolvent.linear;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.linear.internal.Shape;
import io.resolvent.linear.internal.ShiftedMatrix;
import io.resolvent.linear.internal.selection.Candidates;
import io.resolvent.linear.internal.selection.Preference;
import io.resolvent.linear.internal.selection.Stage;
import io.resolvent.linear.internal.selection.Stage.Inverse;
import io.resolvent.linear.internal.selection.Stage.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The method and the preconditioner that a user asked for, as the stages that may run. */
final class RequestedStages implements Candidates {
    /** {@code u'Av} and {@code v'Au} of a symmetric matrix agree to this share of their terms. */
    private static final double ASYMMETRY = 1e-10;

    final LinearMethod method;
    private final @Nullable Preconditioner preconditioner;

    RequestedStages(LinearMethod method, @Nullable Preconditioner preconditioner) {
        this.method = Objects.requireNonNull(method, "method");
        this.preconditioner = preconditioner;
    }

    /** Returns the matrix, if the method and the preconditioner take it. */
    ShiftedMatrix check(ShiftedMatrix matrix) {
        boolean direct = method == LinearMethod.LDL || method == LinearMethod.LU || method == LinearMethod.TRIANGULAR;
        if (!matrix.hasEntries()) {
            require(!direct, method + " needs the matrix's entries: choose a Krylov method");
            require(
                    inverse() == Inverse.NONE || inverse() == Inverse.GIVEN,
                    "the " + preconditioner + " preconditioner needs the matrix's entries: give your own, or none");
            return matrix;
        }
        require(!direct || preconditioner == null, method + " is a direct method, and takes no preconditioner");
        boolean symmetric = method == LinearMethod.LDL || method == LinearMethod.CG || method == LinearMethod.MINRES;
        require(
                !symmetric || matrix.isSymmetric(),
                method + " needs a symmetric matrix, with both triangles stored: choose lu, gmres or bicgstab");
        require(
                method != LinearMethod.TRIANGULAR || isTriangular(matrix.matrix()),
                "the matrix is not triangular: it stores entries on both sides of its diagonal");
        return matrix;
    }

    @Override
    public List<Stage> stages(ShiftedMatrix matrix) {
        return switch (method) {
            case AUTO -> preconditioner == null ? anyMethod(matrix) : anyKrylovMethod(matrix);
            case LDL -> List.of(Stage.LDL);
            case LU ->
                needsMatching(matrix) ? List.of(Stage.MATCHED_LU, Stage.LU) : List.of(Stage.LU, Stage.MATCHED_LU);
            case TRIANGULAR -> List.of(Stage.SUBSTITUTION);
            case CG -> List.of(stage(Method.CG));
            case MINRES -> List.of(stage(Method.MINRES));
            case GMRES -> List.of(stage(Method.GMRES));
            case BICGSTAB -> List.of(stage(Method.BICGSTAB));
        };
    }

    @Override
    public boolean insist() {
        return method != LinearMethod.AUTO || preconditioner != null;
    }

    @Override
    public @Nullable LinearOperator givenPreconditioner() {
        return preconditioner == null ? null : preconditioner.given;
    }

    private static List<Stage> anyMethod(ShiftedMatrix matrix) {
        if (isTriangular(matrix.matrix())) {
            return List.of(Stage.SUBSTITUTION);
        }
        if (needsMatching(matrix)) {
            return List.of(Stage.MATCHED_LU, Stage.LU, new Stage(Method.GMRES, Inverse.NONE));
        }
        if (matrix.isSymmetric() && Arrays.stream(matrix.matrixDiagonal()).anyMatch(entry -> entry <= 0)) {
            return List.of(Stage.LDL, Stage.LU, Stage.MATCHED_LU, new Stage(Method.MINRES, Inverse.NONE));
        }
        return Preference.ANY.stages(matrix);
    }

    private List<Stage> anyKrylovMethod(ShiftedMatrix matrix) {
        return (matrix.hasEntries() ? matrix.isSymmetric() : seemsSymmetric(matrix))
                ? List.of(stage(Method.CG), stage(Method.MINRES), stage(Method.GMRES))
                : List.of(stage(Method.BICGSTAB), stage(Method.GMRES));
    }

    private Stage stage(Method krylov) {
        return new Stage(krylov, inverse());
    }

    private Inverse inverse() {
        return preconditioner == null ? Inverse.JACOBI : preconditioner.kind;
    }

    /** A symmetric matrix with zeros on its diagonal is mostly a saddle point, whose symmetric pattern is worth keeping. */
    private static boolean needsMatching(ShiftedMatrix matrix) {
        return Arrays.stream(matrix.matrixDiagonal()).anyMatch(entry -> entry == 0) && !matrix.isSymmetric();
    }

    private static boolean isTriangular(Csr matrix) {
        return Shape.isTriangular(matrix, true) || Shape.isTriangular(matrix, false);
    }

    private static boolean seemsSymmetric(ShiftedMatrix matrix) {
        Random random = new Random(0);
        double[] u = random.doubles(matrix.size(), -1, 1).toArray();
        double[] v = random.doubles(matrix.size(), -1, 1).toArray();
        double[] imageOfU = new double[u.length];
        double[] imageOfV = new double[u.length];
        matrix.multiplyMatrix(u, imageOfU);
        matrix.multiplyMatrix(v, imageOfV);
        double difference = 0;
        double terms = 0;
        for (int i = 0; i < u.length; i++) {
            difference += u[i] * imageOfV[i] - v[i] * imageOfU[i];
            terms += Math.abs(u[i] * imageOfV[i]);
        }
        return Math.abs(difference) <= ASYMMETRY * terms;
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
