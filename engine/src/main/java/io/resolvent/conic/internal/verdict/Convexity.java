package io.resolvent.conic.internal.verdict;

import io.resolvent.conic.internal.program.Norms;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.linear.internal.direct.DirectSolver;
import org.jspecify.annotations.Nullable;

/**
 * Looks for evidence that {@code P} is not positive semidefinite: a direction {@code d} with
 * {@code dᵀP d < −Σ allowance[j] d[j]²}. The allowance forgives a semidefinite matrix written with a few digits.
 */
public final class Convexity {
    /** The most operations that are spent on a {@code P} that is indefinite only within the allowance. */
    static final double MOST_DOUBTFUL_FLOPS = 1e10;

    /** Of the allowance: what the rounding of a computed semidefinite matrix can explain. */
    private static final double BEYOND_DOUBT = 1e-6;

    private static final double OF_OWN_DIAGONAL = 1e-4;
    private static final double OF_LARGEST_ENTRY = 1e-13;

    private final Workspace workspace;
    private final double mostFlops;
    private final double[] allowance;
    private @Nullable Csr examined;
    private @Nullable String evidence;
    private @Nullable Factorization factor;
    private boolean tooLargeToFactor;
    private boolean doubtful;

    public Convexity(int variables, Workspace workspace, double mostFlops) {
        this.workspace = workspace;
        this.mostFlops = mostFlops;
        allowance = new double[variables];
    }

    /** Returns the evidence against the original {@code P} in words, or null. Asking again for the same is free. */
    public @Nullable String examine(Csr quadratic) {
        if (!quadratic.equals(examined)) {
            examined = null;
            evidence = findEvidence(quadratic);
            examined = quadratic;
        }
        return evidence;
    }

    /** Returns whether {@code P} is indefinite, but within the allowance. */
    public boolean isDoubtful() {
        return doubtful;
    }

    /** Returns whether {@code P} was too large to factor, so that only a step can give it away. */
    public boolean isUnknown() {
        return tooLargeToFactor;
    }

    /** Returns whether a step is evidence against a {@code P} that was too large to factor. */
    public boolean isRefutedBy(double[] step) {
        if (!tooLargeToFactor || examined == null) {
            return false;
        }
        // The step's own product is a difference of two, and may be all rounding: compute it afresh.
        double form = 0;
        for (int j = 0; j < allowance.length; j++) {
            double row = allowance[j] * step[j];
            for (int at = examined.start[j]; at < examined.start[j + 1]; at++) {
                row += examined.value[at] * step[examined.column[at]];
            }
            form += step[j] * row;
        }
        return form < -Double.MIN_NORMAL;
    }

    private @Nullable String findEvidence(Csr quadratic) {
        tooLargeToFactor = doubtful = false;
        double least = OF_LARGEST_ENTRY * Norms.largest(quadratic.value, 0, quadratic.entries());
        boolean dominant = true;
        for (int j = 0; j < allowance.length; j++) {
            double diagonal = quadratic.get(j, j);
            allowance[j] = OF_OWN_DIAGONAL * Math.abs(diagonal)
                    + (diagonal > 0 ? Double.MIN_NORMAL : least + Double.MIN_NORMAL);
            if (diagonal < -allowance[j]) {
                return "P is not positive semidefinite: P[" + j + ", " + j + "] = " + diagonal;
            }
            dominant = dominant && offDiagonalSum(quadratic, j) <= diagonal + BEYOND_DOUBT * allowance[j];
        }
        return dominant ? null : findNegativePivot(quadratic);
    }

    private @Nullable String findNegativePivot(Csr quadratic) {
        if (factor == null) {
            Analysis analysis = Analysis.within(mostFlops, quadratic, workspace)
                    .filter(found -> DirectSolver.fits(workspace, found, true))
                    .orElse(null);
            tooLargeToFactor = analysis == null;
            if (analysis == null) {
                return null;
            }
            factor = Factorization.definite(analysis, workspace);
        }
        double[] tight = new double[allowance.length];
        workspace.vectors().scale(BEYOND_DOUBT, allowance, tight);
        factor.factor(quadratic.value, tight);
        doubtful = factor.firstWrongSignRow() >= 0;
        if (doubtful) {
            factor.factor(quadratic.value, allowance);
        }
        int variable = factor.firstWrongSignRow();
        return variable < 0
                ? null
                : "P is not positive semidefinite: its factorisation has a negative pivot at variable " + variable;
    }

    private static double offDiagonalSum(Csr matrix, int row) {
        double sum = 0;
        for (int at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
            sum += matrix.column[at] == row ? 0 : Math.abs(matrix.value[at]);
        }
        return sum;
    }
}
