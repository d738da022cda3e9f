package io.resolvent.kernels.internal.direct;

import io.resolvent.kernels.internal.storage.Csr;
import org.jspecify.annotations.Nullable;

/**
 * Iterative refinement: solves with a factorisation of a nearby matrix, and corrects the solution by its residual in
 * the true one. That removes the effect of regularisation, and of the growth that pivoting would have prevented.
 */
public final class Refinement {
    /** A step that shrinks the residual by less than this is the last. */
    private static final double WORTHWHILE = 0.5;

    private final Factorization factorization;
    private final Csr pattern;

    /** Whether the pattern is one triangle of a symmetric matrix. */
    private final boolean mirrored;

    private final double[] residual;
    private final double[] trial;

    public Refinement(Factorization factorization) {
        this.factorization = factorization;
        pattern = factorization.pattern();
        mirrored = factorization.isSymmetric() && isTriangular(pattern);
        residual = new double[pattern.rows()];
        trial = new double[pattern.rows()];
    }

    private static boolean isTriangular(Csr pattern) {
        boolean below = false;
        boolean above = false;
        for (int i = 0; i < pattern.rows(); i++) {
            if (pattern.start[i] < pattern.start[i + 1]) {
                below |= pattern.column[pattern.start[i]] < i;
                above |= pattern.column[pattern.start[i + 1] - 1] > i;
            }
        }
        return !(below && above);
    }

    /**
     * Solves {@code (A + diag(shift)) x = b}, where A has these values, and leaves the best solution found in x.
     *
     * @param x not the same array as b
     * @param maxSteps the most corrections after the first solve
     * @return {@code ‖residual‖∞ / ‖b‖∞}, which is NaN or infinite if the solution is not finite
     */
    public double solve(
            double[] values, double @Nullable [] shift, double[] b, double[] x, double tolerance, int maxSteps) {
        double scale = Math.max(maxNorm(b), Double.MIN_NORMAL);
        factorization.solve(b, x);
        double error = residualOf(values, shift, b, x);
        boolean improving = true;
        for (int step = 0; improving && step < maxSteps && error > tolerance * scale; step++) {
            factorization.solve(residual, trial);
            for (int i = 0; i < trial.length; i++) {
                trial[i] += x[i];
            }
            double trialError = residualOf(values, shift, b, trial);
            improving = trialError < WORTHWHILE * error;
            if (trialError < error) {
                error = trialError;
                System.arraycopy(trial, 0, x, 0, trial.length);
            }
        }
        return error / scale;
    }

    private double residualOf(double[] values, double @Nullable [] shift, double[] b, double[] x) {
        for (int i = 0; i < residual.length; i++) {
            residual[i] = shift == null ? b[i] : b[i] - shift[i] * x[i];
        }
        for (int i = 0; i < residual.length; i++) {
            double sum = 0;
            for (int e = pattern.start[i], end = pattern.start[i + 1]; e < end; e++) {
                int j = pattern.column[e];
                sum += values[e] * x[j];
                if (mirrored && j != i) {
                    residual[j] -= values[e] * x[i];
                }
            }
            residual[i] -= sum;
        }
        return maxNorm(residual);
    }

    private double maxNorm(double[] vector) {
        return factorization.workspace().vectors().normInf(vector);
    }
}
