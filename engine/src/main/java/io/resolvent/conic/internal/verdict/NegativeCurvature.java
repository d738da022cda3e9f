package io.resolvent.conic.internal.verdict;

import io.resolvent.conic.internal.program.Norms;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.solve.internal.Box;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for a feasible point that is clearly lower than a stationary one, where {@code P} falls short of semidefinite by
 * little enough to be the rounding of a singular matrix. Over wide bounds even that can matter.
 *
 * <p>A direction of negative curvature comes from factoring {@code P} plus a penalty on the constraints that are held:
 * first all that the point is pressed against, and then the equations alone. It is followed both ways to the boundary.
 */
public final class NegativeCurvature {
    /** The weight of a held constraint beside the diagonal of {@code P}. Its rounding is under the least shift. */
    private static final double PENALTY = 1e4;

    /** The shifts of the diagonal to try. The largest that leaves a negative pivot gives the steepest curvature. */
    private static final double[] SHIFTS = {1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};

    /** The longest move without a bound in the way, over the size of the point. Beyond it rounding decides. */
    private static final double LONGEST = 1;

    private final ProgramData data;
    private final Candidate point;
    private final Tolerance tolerance;
    private final Workspace workspace;
    private final int variables;
    private final double[] diagonal;
    private final Candidate direction;

    public NegativeCurvature(ProgramData data, Candidate point, Tolerance tolerance, Workspace workspace) {
        this.data = data;
        this.point = point;
        this.tolerance = tolerance;
        this.workspace = workspace;
        variables = data.linear.length;
        diagonal = new double[variables];
        data.quadratic.diagonal(diagonal);
        double largest = Norms.largest(diagonal, 0, variables);
        Arrays.setAll(diagonal, j -> diagonal[j] > 0 ? diagonal[j] : largest);
        direction = new Candidate(data);
    }

    public boolean findsLowerPoint() {
        return (findDirection(true) && descends()) || (findDirection(false) && descends());
    }

    /** Factors {@code [P Aᵀ; A −1/penalty]} on the held rows, with those first, so that the rest is the penalised {@code P}. */
    private boolean findDirection(boolean holdsActive) {
        int size = point.point.length;
        CsrBuilder lower = CsrMatrix.builder(size, size);
        data.quadratic.forEach(lower::add);
        double[] shift = new double[size];
        byte[] signs = new byte[size];
        Csr rows = data.constraints;
        for (int i = variables; i < size; i++) {
            int row = i - variables;
            shift[i] = -Double.MIN_NORMAL;
            signs[i] = -1;
            if (isHeld(data.rowBounds, row, point.image[i], point.terms[i], holdsActive)) {
                for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
                    lower.add(i, rows.column[at], rows.value[at]).add(rows.column[at], i, rows.value[at]);
                    shift[i] -= rows.value[at] * rows.value[at] / (PENALTY * diagonal[rows.column[at]]);
                }
            }
            shift[i] = shift[i] == -Double.MIN_NORMAL ? -1 : shift[i];
        }
        Csr matrix = Csr.of(lower.build());
        int[] order = IntStream.concat(
                        IntStream.range(variables, size),
                        Arrays.stream(Analysis.of(data.quadratic, workspace).order()))
                .toArray();
        Analysis analysis = Analysis.of(matrix, order, workspace);
        if (analysis.ldlFlops() > Convexity.MOST_DOUBTFUL_FLOPS) {
            return false;
        }
        Arrays.fill(signs, 0, variables, (byte) 1);
        Factorization factor = Factorization.quasiDefinite(analysis, signs, workspace);
        for (int level = SHIFTS.length - 1; level >= 0; level--) {
            for (int j = 0; j < variables; j++) {
                boolean held = isHeld(data.bounds, j, point.point[j], Math.abs(point.point[j]), holdsActive);
                shift[j] = diagonal[j] * (held ? 1 / Math.ulp(1.0) : SHIFTS[level]);
            }
            factor.factor(matrix.value, shift);
            if (factor.firstWrongSignRow() < 0) {
                return level < SHIFTS.length - 1;
            }
            factor.wrongSignDirection(direction.point);
        }
        return true;
    }

    private boolean isHeld(Box box, int k, double value, double terms, boolean holdsActive) {
        double distance = Math.min(value - box.lower[k], box.upper[k] - value);
        return box.isPinned(k) || (holdsActive && distance <= Math.sqrt(tolerance.at(1)) * (1 + terms));
    }

    private boolean descends() {
        Arrays.fill(direction.point, variables, direction.point.length, 0);
        direction.multiply(data);
        double slope = 0;
        double curvature = 0;
        double size = 0;
        for (int j = 0; j < variables; j++) {
            slope += (point.curvature[j] + data.linear[j]) * direction.point[j];
            curvature += direction.curvature[j] * direction.point[j];
            size += point.point[j] * (point.curvature[j] / 2 + data.linear[j]);
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            double step = sign * longestStep(sign);
            if (step * (slope + step * curvature / 2) < -10 * tolerance.at(Math.abs(size))) {
                return true;
            }
        }
        return false;
    }

    /** A held constraint may be crossed by what the stopping test allows at the far end. */
    private double longestStep(int sign) {
        double speed = Norms.largest(direction.point, 0, variables);
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < point.point.length; k++) {
            Box box = k < variables ? data.bounds : data.rowBounds;
            double value = k < variables ? point.point[k] : point.image[k];
            double move = sign * (k < variables ? direction.point[k] : direction.image[k]);
            if (Math.abs(move) > tolerance.relative() * (k < variables ? speed : direction.terms[k])) {
                longest = Math.min(
                        longest, Math.max(0, (box.facing(k < variables ? k : k - variables, move) - value) / move));
            }
        }
        return Double.isFinite(longest) ? longest : LONGEST * (1 + Norms.largest(point.point, 0, variables)) / speed;
    }
}
