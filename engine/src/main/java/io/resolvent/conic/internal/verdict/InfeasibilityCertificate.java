package io.resolvent.conic.internal.verdict;

import io.resolvent.conic.internal.program.ConeBlock;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.Units;
import io.resolvent.kernels.internal.storage.Csr;

/**
 * Farkas multipliers: a {@code y} in the polar cones for which {@code w = −Aᵀy} pushes only against finite bounds, and
 * {@code support(y) + support(w) < 0}. A feasible {@code x} would make that sum at least {@code yᵀA x + wᵀx = 0}.
 *
 * <p>A point that violates each row by a share of its terms lowers the sum by that share of {@code |y|ᵀ|A| |x|}. So the
 * margin must exceed the relative tolerance, or a point might pass the stopping test after all.
 */
public final class InfeasibilityCertificate extends FarkasCertificate {
    /** The share of the relative tolerance that the margin must have; rows are widened by a little more. */
    private static final double SHARE_OF_TOLERANCE = 0.8;

    /** A looser tolerance says how accurate an answer must be, and not that the data are so uncertain. */
    private static final double LOOSEST_TOLERANCE = 1e-6;

    public InfeasibilityCertificate(ProgramData data, Units units, Tolerance tolerance) {
        super(data, units, data.linear.length, units.unknown.length, smallestMargin(tolerance));
    }

    /** Returns the margin below which a program counts as feasible. */
    public static double smallestMargin(Tolerance tolerance) {
        return Math.max(SMALLEST_MARGIN, SHARE_OF_TOLERANCE * Math.min(tolerance.relative(), LOOSEST_TOLERANCE));
    }

    @Override
    public double admissible(int k, double entry) {
        return data.rowBounds.usableMultiplier(k - variables, entry);
    }

    @Override
    public boolean forbids(int k, double product) {
        return Double.isInfinite(data.bounds.facing(k, -product));
    }

    @Override
    boolean isPromising(Candidate candidate, double slack) {
        double support = 0;
        for (int k = 0; k < to; k++) {
            double multiplier = k < variables ? candidate.curvature[k] - candidate.image[k] : candidate.point[k];
            double bound = k < variables
                    ? data.bounds.facing(k, multiplier)
                    : data.rowBounds.facing(k - variables, multiplier);
            if (Double.isFinite(bound)) {
                support += multiplier * bound;
            } else if (Math.abs(multiplier) > slack * (k < variables ? units.equation(k) : units.unknown[k])) {
                return false;
            }
        }
        return support < 0;
    }

    @Override
    boolean examine(double rounding) {
        double ofBounds = 0;
        for (int j = 0; j < variables; j++) {
            double w = -trial.image[j];
            double term = w * data.bounds.facing(j, w);
            if (forbids(j, -w)) {
                requireZero(j, true);
            } else {
                addToSum(term + Math.ulp(trial.terms[j]) * Math.abs(data.bounds.clamp(j, 0)));
            }
            ofBounds += trial.terms[j] * Math.abs(data.bounds.clamp(j, 0)) + (term > 0 && !forbids(j, -w) ? term : 0);
        }
        requireSize(ofBounds);
        double ofRows = 0;
        for (int i = variables; i < to; i++) {
            double y = trial.point[i];
            double bound = y == 0 ? 0 : data.rowBounds.facing(i - variables, y);
            addToSum(y * bound);
            ofRows += Math.abs(y * bound);
            if (y * bound < 0) {
                requireSize(Math.abs(bound) * leastTermsPerUnit(i - variables));
            }
        }
        requireSize(ofRows);
        for (int c = 0; c < data.cones.size(); c++) {
            ConeBlock cone = data.cones.get(c);
            distance.load(cone, cone.kind().dual(), -1, trial.point, variables + cone.first());
            if (!distance.isInsideWithin(rounding, cone, trial.point, variables + cone.first())) {
                return false;
            }
        }
        return true;
    }

    /** Returns the least {@code |y|ᵀ|A| |x|} of an {@code x} that gives this row terms of size 1. */
    private double leastTermsPerUnit(int row) {
        Csr matrix = data.constraints;
        double least = Double.POSITIVE_INFINITY;
        for (int at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
            if (matrix.value[at] != 0) {
                least = Math.min(least, trial.terms[matrix.column[at]] / Math.abs(matrix.value[at]));
            }
        }
        return Double.isInfinite(least) ? 0 : least;
    }
}
