package io.resolvent.conic.internal.verdict;

import io.resolvent.conic.internal.program.ConeBlock;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.Units;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A direction {@code d} along which neither {@code d} nor {@code A d} meets a bound or leaves a cone, with {@code P d = 0}
 * and {@code qᵀd < 0}.
 *
 * <p>Nearly parallel columns make a near ray: huge moves that cancel in every row, and hide the small move that lowers
 * the cost. So the margin is taken against the rows' terms, times the multipliers that would balance that cost.
 */
public final class RayCertificate extends FarkasCertificate {
    /** For each variable, the least {@code |y|ᵀ|A| |d|} of a {@code y} that gives its column terms of size 1. */
    private final double[] leastTermsPerUnit;

    private final BitSet inCone = new BitSet();

    public RayCertificate(ProgramData data, Units units) {
        super(data, units, 0, data.linear.length, SMALLEST_MARGIN);
        leastTermsPerUnit = new double[variables];
        for (ConeBlock cone : data.cones) {
            inCone.set(cone.first(), cone.end());
        }
    }

    @Override
    public double admissible(int k, double entry) {
        return data.bounds.recession(k, entry);
    }

    @Override
    public boolean forbids(int k, double product) {
        return product != 0 && !inCone.get(k - variables) && data.rowBounds.recession(k - variables, product) == 0;
    }

    @Override
    boolean isPromising(Candidate candidate, double slack) {
        double slope = 0;
        for (int j = 0; j < variables; j++) {
            double move = candidate.point[j];
            if (Math.abs(move - admissible(j, move)) > slack * units.unknown[j]
                    || Math.abs(candidate.curvature[j]) > slack * units.equation(j)) {
                return false;
            }
            slope += data.linear[j] * move;
        }
        for (int i = variables; i < candidate.point.length && slope < 0; i++) {
            if (Math.abs(candidate.image[i]) > slack * units.equation(i) && forbids(i, candidate.image[i])) {
                return false;
            }
        }
        return slope < 0;
    }

    @Override
    boolean examine(double rounding) {
        Arrays.fill(leastTermsPerUnit, Double.POSITIVE_INFINITY);
        Csr matrix = data.constraints;
        for (int row = 0; row < matrix.rows(); row++) {
            int i = variables + row;
            if (forbids(i, trial.image[i]) || (trial.image[i] == 0 && !data.rowBounds.isFree(row))) {
                requireZero(i, true);
            }
            for (int at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
                double terms = trial.terms[i] / Math.abs(matrix.value[at]);
                if (terms < leastTermsPerUnit[matrix.column[at]]) {
                    leastTermsPerUnit[matrix.column[at]] = terms;
                }
            }
        }
        double ofCosts = 0;
        for (int j = 0; j < variables; j++) {
            requireZero(j, false);
            double term = data.linear[j] * trial.point[j];
            addToSum(term);
            ofCosts += Math.abs(term);
            if (term < 0 && Double.isFinite(leastTermsPerUnit[j])) {
                requireSize(Math.abs(data.linear[j]) * leastTermsPerUnit[j]);
            }
        }
        requireSize(ofCosts);
        for (int c = 0; c < data.cones.size(); c++) {
            ConeBlock cone = data.cones.get(c);
            distance.load(cone, cone.kind(), 1, trial.image, variables + cone.first());
            if (!distance.isInsideWithin(rounding, cone, trial.terms, variables + cone.first())) {
                return false;
            }
        }
        return true;
    }
}
