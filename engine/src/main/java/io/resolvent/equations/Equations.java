package io.resolvent.equations;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.operator.Jacobian;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.internal.Checks;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * A system {@code F(z) = b}, or with bounds the variational inequality of {@code F − b} over a box. Immutable: every
 * array is copied on its way in and out.
 *
 * <p>The solvers converge from any start if {@code F} is monotone and a solution exists. Data that is not finite, or does
 * not fit, gets an {@link IllegalArgumentException} that names the entry.
 */
public final class Equations {
    private final LeftHandSide leftHandSide;
    private final double[] rightHandSide;
    private final double[] lower;
    private final double[] upper;

    private Equations(LeftHandSide leftHandSide, double[] rightHandSide, double[] lower, double[] upper) {
        this.leftHandSide = leftHandSide;
        this.rightHandSide = rightHandSide;
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns {@code H z + phi(z) = b}, with {@code phi} applied to each component. */
    public static Equations semilinear(CsrMatrix h, Nonlinearity phi, double[] b) {
        return semilinear(h, phi, filled(h.rows(), 1), b);
    }

    /** Returns {@code H z + w ∘ phi(z) = b}. A component of weight 0 is linear, whatever {@code phi} does there. */
    public static Equations semilinear(CsrMatrix h, Nonlinearity phi, double[] weights, double[] b) {
        return semilinearEach(h, Collections.nCopies(h.rows(), Objects.requireNonNull(phi, "phi")), weights, b);
    }

    /**
     * Returns {@code H z + w ∘ phi(z) = b} with a nonlinearity for each unknown, such as each link's own travel time. A
     * range of unknowns may share one: {@code Collections.fill(phi.subList(from, to), Nonlinearity.CUBIC)}.
     */
    public static Equations semilinearEach(
            CsrMatrix h, List<? extends Nonlinearity> phi, double[] weights, double[] b) {
        Csr matrix = Checks.square("the matrix", h);
        if (phi.size() != h.rows()) {
            throw new IllegalArgumentException("phi has " + phi.size() + " entries, but must have " + h.rows());
        }
        double[] w = Checks.finite("weights", weights.clone(), h.rows());
        return unbounded(
                        new LeftHandSide.Semilinear(matrix, List.copyOf(phi).toArray(Nonlinearity[]::new), w), h.rows())
                .withRightHandSide(b);
    }

    /**
     * Returns the linear complementarity problem {@code z ≥ 0, M z + q ≥ 0, z'(M z + q) = 0}. Its right-hand side is
     * {@code −q}.
     */
    public static Equations lcp(CsrMatrix m, double[] q) {
        int size = Checks.square("the matrix", m).rows();
        double[] b =
                Arrays.stream(Checks.finite("q", q, size)).map(entry -> -entry).toArray();
        return semilinear(m, Nonlinearity.NONE, b).withBounds(new double[size], filled(size, Double.POSITIVE_INFINITY));
    }

    /** Returns {@code F(z) = 0} with an analytic Jacobian. Of the pattern, only the positions count. */
    public static Equations of(CsrMatrix pattern, SmoothMap map, Jacobian jacobian) {
        Objects.requireNonNull(jacobian, "jacobian");
        return unbounded(
                new LeftHandSide.General(map, Checks.square("the pattern", pattern), jacobian), pattern.rows());
    }

    /**
     * Returns {@code F(z) = 0} for a map whose Jacobian is zero outside a pattern. The entries come from finite
     * differences, with one evaluation for each group of columns that share no row.
     */
    public static Equations of(CsrMatrix pattern, SmoothMap map) {
        return unbounded(new LeftHandSide.General(map, Checks.square("the pattern", pattern), null), pattern.rows());
    }

    /**
     * Returns {@code F(z) = 0} for a map known only by its values. Each product with its Jacobian costs an evaluation,
     * and there is no preconditioner, so give a pattern if the problem is ill-conditioned.
     */
    public static Equations of(int size, SmoothMap map) {
        if (size < 0) {
            throw new IllegalArgumentException("size must be at least 0, not " + size);
        }
        return unbounded(new LeftHandSide.General(map, null, null), size);
    }

    /** Returns this problem with another right-hand side. */
    public Equations withRightHandSide(double[] b) {
        return new Equations(leftHandSide, Checks.finite("b", b.clone(), size()), lower, upper);
    }

    /**
     * Returns the variational inequality over {@code lower ≤ z ≤ upper}: each component of {@code F(z) − b} is to be
     * zero, or positive with {@code z} at its lower bound, or negative with {@code z} at its upper bound. Bounds may be
     * infinite. With 0 and infinity it is the nonlinear complementarity problem.
     */
    public Equations withBounds(double[] lower, double[] upper) {
        Equations bounded = new Equations(leftHandSide, rightHandSide, lower.clone(), upper.clone());
        Checks.bounds("lower", bounded.lower, "upper", bounded.upper, size());
        return bounded;
    }

    /** Returns the number of unknowns, which is also the number of equations. */
    public int size() {
        return rightHandSide.length;
    }

    /** Returns a copy of {@code b}. */
    public double[] rightHandSide() {
        return rightHandSide.clone();
    }

    /** Returns a copy of the lower bounds, with negative infinity where there is none. */
    public double[] lowerBounds() {
        return lower.clone();
    }

    /** Returns a copy of the upper bounds, with positive infinity where there is none. */
    public double[] upperBounds() {
        return upper.clone();
    }

    /** Returns whether any bound is finite. */
    public boolean hasBounds() {
        return hasBounds(lower, upper);
    }

    static boolean hasBounds(double[] lower, double[] upper) {
        return Arrays.stream(lower).anyMatch(Double::isFinite)
                || Arrays.stream(upper).anyMatch(Double::isFinite);
    }

    /**
     * Compares the derivatives that the solver would use with central differences of {@code F}, and names the worst entry.
     * That may be one which the pattern leaves out.
     *
     * @param z where to compare; a point with no zeros or symmetries shows more
     * @throws IllegalArgumentException if the problem has no pattern, or {@code z} is not well inside the domain
     */
    public JacobianCheck checkJacobian(double[] z) {
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            return new JacobianChecker(leftHandSide.open(workspace, new double[size()]), Checks.finite("z", z, size()))
                    .run(workspace.team());
        }
    }

    LeftHandSide leftHandSide() {
        return leftHandSide;
    }

    private static Equations unbounded(LeftHandSide leftHandSide, int size) {
        return new Equations(
                leftHandSide,
                new double[size],
                filled(size, Double.NEGATIVE_INFINITY),
                filled(size, Double.POSITIVE_INFINITY));
    }

    private static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }
}
