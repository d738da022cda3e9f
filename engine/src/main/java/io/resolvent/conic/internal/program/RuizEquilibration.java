package io.resolvent.conic.internal.program;

import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a diagonal {@code S} that brings the entries of {@code S [P Aᵀ; A 0] S} near 1.
 *
 * <p>Geometric-mean passes over {@code A} undo the units that rows and columns were written in; Ruiz passes then bring
 * each row's largest entry to 1. All of it runs on logarithms, and the factors are powers of two, so that scaling rounds
 * nothing. The rows of a cone share one factor, which keeps the cone as it is.
 */
final class RuizEquilibration {
    /** The geometric passes end when no factor changes by so many bits, or after so many. */
    private static final double SETTLED = 2;

    private static final int MAX_GEOMETRIC_PASSES = 12;
    private static final int RUIZ_PASSES = 4;

    /** An entry below 2⁻¹³ of its row's largest counts as that, or a few specks would drag the whole mean down. */
    private static final double WIDEST_SPREAD = 13;

    private static final int LARGEST_EXPONENT = 300;
    private static final double NONE = Double.NEGATIVE_INFINITY;

    private final Csr matrix;
    private final int[] border;
    private final int variables;
    private final double[] logarithm;
    private final double[] exponent;
    private final List<ConeBlock> cones;

    private RuizEquilibration(Csr matrix, int[] border, int variables, List<ConeBlock> cones) {
        this.cones = cones;
        this.matrix = matrix;
        this.border = border;
        this.variables = variables;
        exponent = new double[matrix.rows()];
        logarithm = new double[matrix.entries()];
        for (int at = 0; at < logarithm.length; at++) {
            logarithm[at] = roughLog2(matrix.value[at]);
        }
    }

    /**
     * Writes the diagonal of {@code S}.
     *
     * @param border where each row of the matrix passes from the variables' columns to the multipliers'
     */
    static void find(Csr matrix, int[] border, int variables, List<ConeBlock> cones, double[] scale) {
        RuizEquilibration search = new RuizEquilibration(matrix, border, variables, cones);
        int passes = 1;
        while (search.centreMeans(Double.POSITIVE_INFINITY) > SETTLED && passes < MAX_GEOMETRIC_PASSES) {
            passes++;
        }
        search.centreMeans(WIDEST_SPREAD);
        search.normaliseQuadratic();
        for (int pass = 0; pass < RUIZ_PASSES; pass++) {
            search.halveLargest(scale);
        }
        for (int k = 0; k < scale.length; k++) {
            scale[k] = powerOfTwo(search.exponent[k]);
        }
    }

    /** Centres the rows and then the columns, and returns the largest change in a column's exponent. */
    private double centreMeans(double spread) {
        for (int i = variables; i < exponent.length; i++) {
            exponent[i] = -mean(matrix.start[i], matrix.start[i + 1], spread);
        }
        for (ConeBlock cone : cones) {
            int first = variables + cone.first();
            int end = variables + cone.end();
            Arrays.fill(exponent, first, end, -mean(matrix.start[first], matrix.start[end], spread));
        }
        double change = 0;
        for (int j = 0; j < variables; j++) {
            double next = -mean(border[j], matrix.start[j + 1], spread);
            if (Math.abs(next - exponent[j]) > change) {
                change = Math.abs(next - exponent[j]);
            }
            exponent[j] = next;
        }
        return change;
    }

    private double mean(int from, int to, double spread) {
        double floor = Double.isInfinite(spread) ? NONE : largest(from, to) - spread;
        double sum = 0;
        int count = 0;
        for (int at = from; at < to; at++) {
            if (logarithm[at] > NONE) {
                double entry = logarithm[at] + exponent[matrix.column[at]];
                sum += entry > floor ? entry : floor;
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    /** The objective's unit is arbitrary, so P must not outweigh A, or vanish beside it, for that reason alone. */
    private void normaliseQuadratic() {
        double sum = 0;
        int count = 0;
        for (int j = 0; j < variables; j++) {
            if (diagonal(j) > NONE && border[j] < matrix.start[j + 1]) {
                sum += diagonal(j) + 2 * exponent[j];
                count++;
            }
        }
        double excess = count == 0 ? 0 : sum / count;
        for (int j = 0; j < variables; j++) {
            for (int at = matrix.start[j]; at < border[j]; at++) {
                logarithm[at] -= excess;
            }
            if (border[j] == matrix.start[j + 1] && diagonal(j) > NONE) {
                exponent[j] = -diagonal(j) / 2;
            }
        }
    }

    private double diagonal(int j) {
        int at = matrix.start[j] == border[j] ? -1 : matrix.find(j, j);
        return at < 0 ? NONE : logarithm[at];
    }

    private void halveLargest(double[] change) {
        for (int k = 0; k < exponent.length; k++) {
            double largest = largest(matrix.start[k], matrix.start[k + 1]);
            change[k] = largest > NONE ? -(largest + exponent[k]) / 2 : 0;
        }
        for (ConeBlock cone : cones) {
            int first = variables + cone.first();
            int end = variables + cone.end();
            double largest = largest(matrix.start[first], matrix.start[end]);
            Arrays.fill(change, first, end, largest > NONE ? -(largest + exponent[first]) / 2 : 0);
        }
        for (int k = 0; k < exponent.length; k++) {
            exponent[k] += change[k];
        }
    }

    private double largest(int from, int to) {
        double largest = NONE;
        for (int at = from; at < to; at++) {
            double entry = logarithm[at] + exponent[matrix.column[at]];
            if (entry > largest) {
                largest = entry;
            }
        }
        return largest;
    }

    /** Reads the bits as a fixed-point number, which is exact at powers of two and within 0.09 between them. */
    static double roughLog2(double value) {
        return value == 0 ? NONE : Double.doubleToRawLongBits(Math.abs(value)) * 0x1p-52 - Double.MAX_EXPONENT;
    }

    static double powerOfTwo(double exponent) {
        long whole = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, Math.round(exponent)));
        return Double.longBitsToDouble((whole + Double.MAX_EXPONENT) << 52);
    }
}
