package io.resolvent.linear.internal.direct;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.sparse.product.MatrixProduct;
import io.resolvent.kernels.internal.sparse.product.Residual;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.linear.LinearOperator;
import io.resolvent.linear.internal.krylov.Gmres;

/**
 * Iterative refinement by GMRES (GMRES-IR), with each row weighted by the inverse of its tolerance. A few spoilt or
 * regularised pivots are an error of low rank, which GMRES removes in as many steps, and on which plain refinement stalls
 * or diverges. Each cycle starts from the true residual, so the error that is returned was measured.
 */
final class Refinement {
    /** A cycle that leaves more than this share of the error is the last. */
    private static final double WORTHWHILE = 0.5;

    /** A cycle aims under the tolerance, since its recurrence leaves rounding out. */
    private static final double SAFETY_FACTOR = 0.5;

    /** Below this share of the residual that it started from, a cycle's recurrence is mostly rounding. */
    private static final double DEEPEST = 1e-13;

    private final Workspace workspace;
    private final VectorOps vectors;
    private final MatrixProduct product;
    private final Residual residuals;
    private final LinearOperator inverse;
    private final Gmres gmres;
    private final int cycleLength;
    private final double[] residual;
    private final double[] terms;
    private final double[] weights;
    private final double[] weighted;
    private final double[] trial;
    private final RangeTask weighing = this::weigh;
    private final RangeTask comparing = this::compare;
    private double[] shift = {};
    private double[] tolerances = {};

    /** Sets up for a matrix, an approximate inverse that may work in place, and the steps between restarts. */
    Refinement(Workspace workspace, Csr matrix, LinearOperator inverse, int cycleLength) {
        this.workspace = workspace;
        vectors = workspace.vectors();
        this.inverse = inverse;
        int size = matrix.rows();
        this.cycleLength = Math.min(cycleLength, size);
        product = MatrixProduct.uninspected(workspace, matrix);
        residuals = new Residual(workspace, matrix);
        gmres = new Gmres(workspace, size, this::multiplyWeighted, this::solveWeighted, cycleLength);
        residual = new double[size];
        terms = new double[size];
        weights = new double[size];
        weighted = new double[size];
        trial = new double[size];
    }

    void update(Csr samePattern) {
        product.update(samePattern);
        residuals.update(samePattern);
    }

    void setDoubledPrecision(boolean doubled) {
        residuals.setDoubledPrecision(doubled);
    }

    /** See {@link DirectSolver#refine}. */
    double refine(double[] newShift, double[] b, double[] x, double[] newTolerances, int maxSteps) {
        shift = newShift;
        tolerances = newTolerances;
        double error = measure(b, x);
        for (int steps = 0; error > 1 && steps < maxSteps; ) {
            double before = workspace.ranges().max(x.length, weighing);
            if (!(before > 1 && Double.isFinite(before))) {
                break;
            }
            steps += cycle(before, Math.min(cycleLength, maxSteps - steps));
            vectors.combine(1, x, before, trial, trial);
            double trialError = measure(b, trial);
            vectors.multiply(weights, residual, weighted);
            double after = vectors.normInf(weighted);
            if (after < before) {
                vectors.copy(trial, x);
                error = trialError;
            }
            if (!(after < WORTHWHILE * before)) {
                break;
            }
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** Leaves in {@code trial} the correction divided by {@code scale}, and returns the steps taken. */
    private int cycle(double scale, int maxSteps) {
        vectors.scale(1 / scale, weighted, weighted);
        gmres.start(weighted, trial);
        double aim = Math.max(SAFETY_FACTOR / scale, DEEPEST);
        int steps = 0;
        boolean wanting = true;
        while (wanting && steps < maxSteps) {
            workspace.team().checkpoint();
            steps++;
            wanting = gmres.step(trial) && gmres.advanceResidual(weighted) > aim;
        }
        gmres.finish(trial);
        return steps;
    }

    private double measure(double[] b, double[] x) {
        residuals.compute(shift, b, x, residual, terms);
        return workspace.ranges().max(x.length, comparing);
    }

    private double compare(int from, int to) {
        double worst = 0;
        for (int i = from; i < to; i++) {
            worst = Math.max(worst, residual[i] == 0 ? 0 : Math.abs(residual[i]) / tolerances[i]);
        }
        return worst;
    }

    /** A tolerance under a row's rounding is raised to that, or the row's noise would be all that GMRES saw. */
    private double weigh(int from, int to) {
        double rounding = residuals.rounding();
        double worst = 0;
        for (int i = from; i < to; i++) {
            weights[i] = 1 / Math.min(Math.max(tolerances[i], rounding * terms[i]), Double.MAX_VALUE);
            weighted[i] = weights[i] * residual[i];
            worst = Math.max(worst, Math.abs(weighted[i]));
        }
        return worst;
    }

    private void multiplyWeighted(double[] x, double[] y) {
        product.applyShifted(shift, x, y);
        vectors.multiply(weights, y, y);
    }

    private void solveWeighted(double[] b, double[] x) {
        vectors.divide(b, weights, x);
        inverse.apply(x, x);
    }
}
