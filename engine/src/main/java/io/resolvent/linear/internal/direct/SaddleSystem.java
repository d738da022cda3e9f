package io.resolvent.linear.internal.direct;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.direct.PivotRule;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Arrays;

/**
 * A {@link DirectSolver} of {@code [M + G, A'; A, −C]}, by blocks, with {@code M} monotone and diagonals {@code G} and
 * {@code C} that are not negative. It is LDL' if {@code M} is symmetric and LU if not; neither needs pivoting.
 */
public final class SaddleSystem {
    /** A zero on the diagonal is factorised as this share of what its row would contribute, and then refined away. */
    private static final double REGULARISATION = 1e-8;

    private static final double TOLERANCE = 1e-13;

    /** A factorisation that solves a trial system this well is used without looking at residuals. */
    private static final double TRUSTED = 1e-11;

    /** A relative residual above this means rows that contradict one another. */
    private static final double UNSOLVED = 1e-7;

    private static final int MAX_REFINEMENTS = 20;

    /** Each step gains about as many digits as the regularisation has. */
    private static final int CYCLE_LENGTH = 3;

    /** The matrix and its analysis, from which to decide whether to factorise at all. */
    public record Pattern(Csr matrix, int variables, boolean symmetric, Analysis analysis) {}

    private final VectorOps vectors;
    private final Csr matrix;
    private final DirectSolver solver;
    private final double[] storedDiagonal;
    private final double[] shift;
    private final double[] tolerances;
    private final double[] rightHandSide;
    private final double[] solution;
    private boolean usable;
    private boolean trusted;

    public SaddleSystem(Workspace workspace, Pattern pattern) {
        vectors = workspace.vectors();
        matrix = pattern.matrix();
        int size = matrix.rows();
        byte[] signs = new byte[size];
        Arrays.fill(signs, (byte) -1);
        Arrays.fill(signs, 0, pattern.variables(), (byte) 1);
        Factorization factorization = pattern.symmetric()
                ? Factorization.quasiDefinite(pattern.analysis(), signs, workspace)
                : Factorization.lu(pattern.analysis(), workspace);
        factorization.setPivotRule(PivotRule.relative(1e-13, REGULARISATION));
        solver = new DirectSolver(workspace, matrix, pattern.analysis(), factorization, CYCLE_LENGTH);
        storedDiagonal = new double[size];
        matrix.diagonal(storedDiagonal);
        shift = new double[size];
        tolerances = new double[size];
        rightHandSide = new double[size];
        solution = new double[size];
    }

    /** Factorises for the diagonals {@code G} and {@code C}. */
    public void factor(double[] upper, double[] lower) {
        for (int i = 0; i < shift.length; i++) {
            shift[i] = i < upper.length ? upper[i] : -lower[i - upper.length];
        }
        double[] regularised = solution;
        for (int i = 0; i < shift.length; i++) {
            double sign = i < upper.length ? 1 : -1;
            regularised[i] = shift[i] + storedDiagonal[i] != 0 ? shift[i] : sign * REGULARISATION * pivotScale(i);
            rightHandSide[i] = Math.sin(i + 1.0);
        }
        usable = solver.factor(regularised) && !isIndefinite(upper.length);
        trusted = usable && solveRefined(0) <= TRUSTED;
    }

    /** As {@link #solve}, for a caller that derives an operator's value from the equation: a miss gives NaN. */
    public void solveOrFail(double[] upper, double[] lower, double[] x) {
        if (solve(upper, lower, x) > UNSOLVED) {
            Arrays.fill(x, Double.NaN);
        }
    }

    /**
     * Writes the upper part of the solution to {@code x}, which may be {@code upper}; NaN if the factorisation failed or
     * {@code M + G} is indefinite.
     *
     * @return the relative residual, or 0 where the factorisation is trusted
     */
    public double solve(double[] upper, double[] lower, double[] x) {
        if (!usable) {
            Arrays.fill(x, Double.NaN);
            return Double.NaN;
        }
        System.arraycopy(upper, 0, rightHandSide, 0, upper.length);
        System.arraycopy(lower, 0, rightHandSide, upper.length, lower.length);
        double residual = 0;
        if (trusted) {
            solver.solve(rightHandSide, solution);
        } else {
            residual = solveRefined(MAX_REFINEMENTS);
        }
        System.arraycopy(solution, 0, x, 0, x.length);
        return residual;
    }

    /** Refinement would solve such a system too, but its solution minimises nothing. Rounding alone can flip a pivot. */
    private boolean isIndefinite(int variables) {
        if (solver.factorization().wrongSignPivots() == 0) {
            return false;
        }
        double[] direction = solution;
        solver.factorization().wrongSignDirection(direction);
        double curvature = 0;
        double terms = 0;
        for (int i = 0; i < variables; i++) {
            double own = shift[i] * direction[i] * direction[i];
            curvature += own;
            terms += own;
            for (int k = matrix.start[i], end = matrix.firstFrom(i, variables); k < end; k++) {
                double term = direction[i] * matrix.value[k] * direction[matrix.column[k]];
                curvature += term;
                terms += Math.abs(term);
            }
        }
        return curvature < -TOLERANCE * terms;
    }

    /** Returns {@code ‖residual‖∞ / ‖rightHandSide‖∞}. */
    private double solveRefined(int maxSteps) {
        vectors.fill(Math.max(TOLERANCE * vectors.normInf(rightHandSide), Double.MIN_NORMAL), tolerances);
        return TOLERANCE * solver.solve(shift, rightHandSide, solution, tolerances, maxSteps);
    }

    /** Returns the size that a zero pivot would have if its neighbours were eliminated first. */
    private double pivotScale(int row) {
        double sum = 0;
        for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
            int neighbour = matrix.column[k];
            double pivot = Math.abs(shift[neighbour] + storedDiagonal[neighbour]);
            sum += pivot > 0 ? matrix.value[k] * matrix.value[k] / pivot : Math.abs(matrix.value[k]);
        }
        return sum > 0 ? sum : 1;
    }
}
