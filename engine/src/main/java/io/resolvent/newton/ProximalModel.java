package io.resolvent.newton;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.linear.ShiftedMatrix;
import io.resolvent.linear.ShiftedSolver;

/**
 * The subproblem of one proximal Newton step: the variational inequality on the box of the affine map {@code G(x) =
 * F(z) + (J + D / c)(x − z)}, where {@code D} holds the scales of the Jacobian's rows. If {@code F} is monotone, it is
 * strongly monotone and has exactly one solution.
 */
final class ProximalModel {
    /** A shift of this many row scales holds an entry still, to the last bit. */
    static final double PINNED = 1e20;

    final double[] lower;
    final double[] upper;

    /** The diagonal of {@code D}. A value divided by its scale is comparable with a distance. */
    final double[] scales;

    /** The point {@code z} and the value there. */
    final Iterate centre;

    /** The step size {@code c}. */
    double stepSize;

    private final VectorOps vectors;
    private final ShiftedMatrix jacobian;
    private final ShiftedSolver linearSolver;
    private final double[] shift;
    private final double[] guess;
    private final double[] work;

    ProximalModel(Workspace workspace, ShiftedMatrix jacobian, Box box, Iterate centre, ShiftedSolver linearSolver) {
        vectors = workspace.vectors();
        this.jacobian = jacobian;
        this.centre = centre;
        this.linearSolver = linearSolver;
        lower = box.lower();
        upper = box.upper();
        scales = new double[lower.length];
        shift = new double[lower.length];
        guess = new double[lower.length];
        work = new double[lower.length];
    }

    int size() {
        return scales.length;
    }

    /** Returns the value nearest to x that keeps a margin from the bounds of entry i, or their midpoint. */
    double inside(int i, double x, double margin) {
        double gap = Math.min(margin, (upper[i] - lower[i]) / 2);
        return Math.min(Math.max(x, lower[i] + gap), upper[i] - gap);
    }

    /** Writes {@code G(x)}. */
    void evaluate(double[] x, double[] value) {
        vectors.combine(1, x, -1, centre.point, work);
        jacobian.multiply(work, value);
        vectors.multiplyAdd(1 / stepSize, scales, work, value, value);
        vectors.axpy(1, centre.value, value);
    }

    /** Returns {@code ‖x − clamp(x − D⁻¹ value)‖₂}, a natural residual that no scaling of the rows changes. */
    double scaledResidual(double[] x, double[] value) {
        for (int i = 0; i < work.length; i++) {
            work[i] = scaledResidual(i, x[i], value[i]);
        }
        return vectors.norm(work);
    }

    double scaledResidual(int i, double x, double value) {
        return Math.min(Math.max(value / scales[i], x - upper[i]), x - lower[i]);
    }

    /**
     * Solves {@code (G' + diag(stiffness)) d = force}, and returns whether that succeeded.
     *
     * <p>Where the stiffness dominates its row, the entry of d is all but known, and its force would swamp the others
     * in the norm that the linear solver reduces. So those entries are guessed, and only a correction is solved for.
     */
    boolean solve(double[] stiffness, double[] force, double[] d, double tolerance) {
        for (int i = 0; i < shift.length; i++) {
            shift[i] = stiffness[i] + scales[i] / stepSize;
            guess[i] = stiffness[i] > scales[i] ? force[i] / shift[i] : 0;
        }
        jacobian.multiply(guess, work);
        for (int i = 0; i < shift.length; i++) {
            work[i] = (stiffness[i] > scales[i] ? 0 : force[i]) - work[i];
        }
        boolean solved = linearSolver.solve(shift, work, d, tolerance);
        vectors.axpy(1, guess, d);
        return solved;
    }
}
