package io.resolvent.linear;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.storage.Triplets;
import io.resolvent.linear.internal.ShiftedMatrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Solver;
import io.resolvent.solve.internal.Checks;
import io.resolvent.solve.internal.Driver;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Solves a square system {@code A x = b}, for one right-hand side after another.
 *
 * <p>It stops when {@code ‖b − A x‖₂ ≤ tolerance + relativeTolerance · ‖b‖₂}, computed from the matrix at the point
 * returned. The tolerances are 0 and 1e-10 unless set. So that rows in large units cannot hide the others, the same must
 * hold within a factor of 100 once each row is divided by its largest entry. If no tolerance is set, a residual under
 * {@code 1e-6 ‖b‖₂} that is down to the rounding of its terms passes too, and the message says so. An iteration is one
 * Krylov step, or one solve with a factor; each right-hand side gets 100,000 unless a limit is set.
 *
 * <p>The solver keeps its factor or preconditioner between solves, and {@link LinearMethod#AUTO} sets up more as the
 * solves add up. So the last digits of an answer may depend on the calls before it, though never on the threads.
 */
public final class LinearSolver implements Solver {
    private final Driver driver;
    private final ShiftedMatrix matrix;
    private final RequestedStages request;
    private final LinearIteration iteration;

    /** Sets up {@link LinearMethod#AUTO} for a matrix. */
    public LinearSolver(CsrMatrix matrix, Settings settings) {
        this(matrix, LinearMethod.AUTO, settings);
    }

    /**
     * Sets up a method for a matrix. A Krylov method gets {@link Preconditioner#JACOBI}.
     *
     * @throws IllegalArgumentException if the matrix is not square, or not symmetric or triangular as the method needs
     */
    public LinearSolver(CsrMatrix matrix, LinearMethod method, Settings settings) {
        this(entriesOf(matrix), new RequestedStages(method, null), settings);
    }

    /**
     * Sets up a Krylov method with a preconditioner. {@link LinearMethod#AUTO} chooses among the Krylov methods.
     *
     * @throws IllegalArgumentException if the method is a direct one, or does not take this matrix
     */
    public LinearSolver(CsrMatrix matrix, LinearMethod method, Preconditioner preconditioner, Settings settings) {
        this(
                entriesOf(matrix),
                new RequestedStages(method, Objects.requireNonNull(preconditioner, "preconditioner")),
                settings);
    }

    /** Sets up {@link LinearMethod#AUTO}, with no preconditioner, for a matrix that is known by its products. */
    public LinearSolver(int size, LinearOperator matrix, Settings settings) {
        this(size, matrix, LinearMethod.AUTO, Preconditioner.NONE, settings);
    }

    /**
     * Sets up a Krylov method for a matrix that is known by its products, which may change between solves.
     *
     * @throws IllegalArgumentException if the method or the preconditioner needs the matrix's entries
     */
    public LinearSolver(
            int size, LinearOperator matrix, LinearMethod method, Preconditioner preconditioner, Settings settings) {
        this(
                productsOf(size, matrix),
                new RequestedStages(method, Objects.requireNonNull(preconditioner, "preconditioner")),
                settings);
    }

    private LinearSolver(Function<Workspace, ShiftedMatrix> source, RequestedStages request, Settings settings) {
        this.request = request;
        driver = new Driver(settings);
        Workspace workspace = driver.workspace();
        ShiftedMatrix opened = driver.setUp(() -> request.check(source.apply(workspace)));
        matrix = opened;
        iteration = driver.setUp(() -> new LinearIteration(workspace, opened, request, settings));
    }

    /**
     * Solves for one right-hand side. A matrix that is singular, or whose factor would not fit, ends with {@code
     * NUMERICAL_FAILURE}, and one that is indefinite where the method forbids that with {@code NOT_MONOTONE}.
     *
     * @param x the start on entry, such as zeros; on return the answer, or the best point found
     * @throws IllegalArgumentException if an array has the wrong length, or an entry that is not finite, or they are one
     */
    public Result solve(double[] b, double[] x) {
        return solve(new double[][] {b}, new double[][] {x});
    }

    /**
     * Solves {@code A x[k] = b[k]} for each k, as {@link #solve(double[], double[])} does. The result is solved if all are;
     * it has the residual of the worst, and its limits and counts are those of all together.
     */
    public Result solve(double[][] b, double[][] x) {
        return driver.solve(() -> {
            checkSides(b, x);
            return iteration.on(b, x);
        });
    }

    /**
     * Replaces the matrix's values. The next solve computes a new factor or preconditioner, in the order and the arrays of
     * the old one.
     *
     * @throws IllegalArgumentException if the pattern differs, or the method does not take the new matrix
     */
    public void updateMatrix(CsrMatrix samePattern) {
        driver.update(() -> {
            if (!matrix.hasEntries()) {
                throw new IllegalArgumentException("this system is given by its products, and has no matrix to update");
            }
            Csr old = matrix.matrix();
            matrix.update(Checks.samePattern("matrix", samePattern, old));
            iteration.noteNewValues();
            try {
                request.check(matrix);
            } catch (IllegalArgumentException unfit) {
                matrix.update(old);
                throw unfit;
            }
        });
    }

    @Override
    public void cancel() {
        driver.cancel();
    }

    @Override
    public void close() {
        driver.close();
    }

    private void checkSides(double[][] b, double[][] x) {
        if (b.length != x.length) {
            throw new IllegalArgumentException(
                    "there are " + b.length + " right-hand sides, but " + x.length + " solutions");
        }
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>(2 * b.length));
        Collections.addAll(seen, b);
        for (int k = 0; k < b.length; k++) {
            String index = b.length == 1 ? "" : "[" + k + "]";
            Checks.finite("b" + index, b[k], matrix.size());
            if (!seen.add(Checks.finite("x" + index, x[k], matrix.size()))) {
                throw new IllegalArgumentException("x" + index + " must be an array of its own");
            }
        }
    }

    private static Function<Workspace, ShiftedMatrix> entriesOf(CsrMatrix matrix) {
        Csr square = Checks.square("the matrix", matrix);
        return workspace -> new ShiftedMatrix(workspace, square);
    }

    private static Function<Workspace, ShiftedMatrix> productsOf(int size, LinearOperator matrix) {
        Triplets.checkShape(size, size);
        Objects.requireNonNull(matrix, "matrix");
        return workspace -> new ShiftedMatrix(workspace, size, matrix);
    }
}
