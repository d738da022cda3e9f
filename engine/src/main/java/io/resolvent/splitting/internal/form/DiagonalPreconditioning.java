package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.internal.Arguments;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Structure;
import java.util.Arrays;

/**
 * Scales for the rows and columns of a matrix that undo the units they were written in. Geometric means do that best, and
 * Ruiz's passes then bring the largest entries to one size. Coordinates whose resolvent needs one step get one scale.
 * So do those that merely prefer it, unless their units are plainly different.
 */
public final class DiagonalPreconditioning {
    private static final int GEOMETRIC_PASSES = 4;
    private static final int RUIZ_PASSES = 8;

    /** A pass that moves no exponent further than this is the last of its kind. */
    private static final double SETTLED = 1;

    /** An entry below 2⁻¹³ of its line's largest counts as that, or a few specks would drag the mean down. */
    private static final double WIDEST_SPREAD = 13;

    /** Lines are in mixed units if their exponents lie, on average, further than this from their mean. */
    private static final double MIXED_UNITS = 1.5;

    /** A line this far above the others is in a unit of its own. One far below is left to Ruiz's passes. */
    private static final double OUTLIER = 5;

    private static final int LARGEST_EXPONENT = 200;
    private static final double NONE = Double.NEGATIVE_INFINITY;

    /** The scales of the rows or of the columns, as exponents of 2 while they are sought. */
    private static final class Lines {
        final Coordinates coordinates;
        final double[] exponent;
        final double[] largest;
        final double[] sum;
        final int[] count;
        boolean mixedUnits;

        Lines(Coordinates coordinates) {
            this.coordinates = coordinates;
            exponent = new double[coordinates.dimension()];
            largest = new double[exponent.length];
            sum = new double[exponent.length];
            count = new int[exponent.length];
        }

        /** Gives each tied group the largest of its values. */
        void tie(double[] values) {
            for (int first = 0, end; first < values.length; first = end) {
                double most = values[first];
                for (end = first + 1; end < values.length && isTied(end); end++) {
                    most = Math.max(most, values[end]);
                }
                for (int i = first; i < end; i++) {
                    values[i] = most;
                }
            }
        }

        boolean isTied(int i) {
            Coordinates.Tie tie = coordinates.tie(i);
            return tie == Coordinates.Tie.REQUIRED || (tie == Coordinates.Tie.PREFERRED && !mixedUnits);
        }

        /**
         * Gives all lines but outliers one scale unless their units plainly differ, and returns whether it did. A short line's mean is mostly
         * chance, and to undo that would only move the spread to the operators.
         */
        boolean evenOutChance() {
            double overall = mean(0, exponent.length, 0);
            double excess = 0;
            for (int i = 0; i < exponent.length; i++) {
                excess += count[i] > 0 ? Math.abs(exponent[i] - overall) - MIXED_UNITS : 0;
            }
            for (int i = 0; i < exponent.length && excess <= 0; i++) {
                exponent[i] = count[i] > 0 && exponent[i] < overall - OUTLIER ? exponent[i] : overall;
            }
            return excess <= 0;
        }

        /** Decides which groups are tied, and gives them their mean. An empty line gets its group's, or that of all. */
        void settleGroups() {
            double deviation = 0;
            int grouped = 0;
            double overall = mean(0, exponent.length, 0);
            for (int first = 0, end; first < exponent.length; first = end) {
                end = coordinates.endOfGroup(first);
                double mean = mean(first, end, overall);
                for (int i = first; i < end; i++) {
                    exponent[i] = count[i] > 0 ? exponent[i] : mean;
                    sum[i] = mean;
                    deviation += Math.abs(exponent[i] - mean);
                }
                grouped += end - first - 1;
            }
            mixedUnits = deviation > MIXED_UNITS * grouped;
            for (int i = 0; i < exponent.length; i++) {
                exponent[i] = isTied(i) || (i + 1 < exponent.length && isTied(i + 1)) ? sum[i] : exponent[i];
            }
        }

        private double mean(int first, int end, double otherwise) {
            double total = 0;
            int lines = 0;
            for (int i = first; i < end; i++) {
                total += count[i] > 0 ? exponent[i] : 0;
                lines += count[i] > 0 ? 1 : 0;
            }
            return lines > 0 ? total / lines : otherwise;
        }

        double centreMeans() {
            double moved = 0;
            for (int i = 0; i < exponent.length; i++) {
                double change = count[i] > 0 ? sum[i] / count[i] : 0;
                exponent[i] -= change;
                moved = Math.max(moved, Math.abs(change));
            }
            return moved;
        }

        double halveLargest() {
            tie(largest);
            double moved = 0;
            for (int i = 0; i < exponent.length; i++) {
                double change = largest[i] > NONE ? largest[i] : 0;
                exponent[i] -= change / 2;
                moved = Math.max(moved, Math.abs(change));
            }
            return moved;
        }

        double[] scales() {
            double[] scales = new double[exponent.length];
            for (int i = 0; i < scales.length; i++) {
                scales[i] = roughPower(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent[i])));
            }
            return scales;
        }

        /** Turns the absolute sums of the scaled lines into weights on the unscaled coordinates. */
        double[] weights(double[] scales) {
            tie(sum);
            double[] weights = new double[sum.length];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (sum[i] > 0 ? sum[i] : 1) / (scales[i] * scales[i]);
            }
            return weights;
        }
    }

    private final Csr matrix;
    private final Team team;
    private final Lines rows;
    private final Lines columns;

    /**
     * Positive diagonals {@code R} and {@code C} with {@code ‖R^(−1/2) A C^(−1/2)‖ ≤ 1} for a stored matrix: those of Pock
     * and Chambolle (2011), on the matrix equilibrated by these scales.
     */
    public record Diagonals(double[] rows, double[] columns, double[] rowScales, double[] columnScales) {}

    private DiagonalPreconditioning(Csr matrix, Coordinates rows, Coordinates columns, Team team) {
        this.matrix = matrix;
        this.team = team;
        this.rows = new Lines(rows);
        this.columns = new Lines(columns);
    }

    /** Equilibrates a map. One without a stored matrix gets identities. */
    public static Diagonals of(LinearMap map, Coordinates rows, Coordinates columns, Team team) {
        Csr matrix = Structure.matrix(map);
        if (matrix == null) {
            double[] rowOnes = Arguments.filled(map.rows(), 1);
            double[] columnOnes = Arguments.filled(map.columns(), 1);
            return new Diagonals(rowOnes, columnOnes, rowOnes, columnOnes);
        }
        return new DiagonalPreconditioning(matrix, rows, columns, team).run();
    }

    /** Returns one diagonal {@code D} with {@code ‖D^(−1/2) M D^(−1/2)‖} near 1, for a monotone matrix. */
    public static double[] ofMonotone(Csr matrix, Coordinates coordinates, Team team) {
        DiagonalPreconditioning search = new DiagonalPreconditioning(matrix, coordinates, coordinates, team);
        Lines lines = search.columns;
        double[] diagonal = new double[matrix.rows()];
        matrix.diagonal(diagonal);
        for (int i = 0; i < diagonal.length; i++) {
            lines.count[i] = diagonal[i] > 0 ? 1 : 0;
            lines.exponent[i] = diagonal[i] > 0 ? -roughLog2(diagonal[i]) / 2 : 0;
        }
        lines.settleGroups();
        // On a semidefinite matrix Jacobi's scales are Ruiz's limit; a skew part needs the passes.
        double moved = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < RUIZ_PASSES && moved > SETTLED; pass++) {
            search.findLargest(lines, lines);
            moved = lines.halveLargest();
        }
        double[] scales = lines.scales();
        search.sumMagnitudes(lines, scales, lines, scales);
        Arrays.setAll(lines.sum, i -> lines.sum[i] / 2);
        return lines.weights(scales);
    }

    private Diagonals run() {
        double size = commonMagnitude();
        if (size > 0) {
            Arrays.fill(columns.exponent, -roughLog2(size));
        } else {
            findScales();
        }
        double[] rowScales = rows.scales();
        double[] columnScales = columns.scales();
        sumMagnitudes(rows, rowScales, columns, columnScales);
        return new Diagonals(rows.weights(rowScales), columns.weights(columnScales), rowScales, columnScales);
    }

    /** Returns the magnitude that all entries have, as those of differences and networks do, or else 0. */
    private double commonMagnitude() {
        double size = matrix.entries() == 0 ? 0 : Math.abs(matrix.value[0]);
        for (int k = 0; k < matrix.entries(); k++) {
            if (Math.abs(matrix.value[k]) != size) {
                return 0;
            }
        }
        return size;
    }

    private void findScales() {
        double moved = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < GEOMETRIC_PASSES && moved > SETTLED; pass++) {
            moved = Math.max(centreMeans(columns), centreMeans(rows));
        }
        boolean evenColumns = columns.evenOutChance();
        if (evenColumns) {
            centreMeans(rows);
        }
        if (rows.evenOutChance() && !evenColumns) {
            centreMeans(columns);
        }
        rows.settleGroups();
        columns.settleGroups();
        moved = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < RUIZ_PASSES && moved > SETTLED; pass++) {
            findLargest(rows, columns);
            moved = Math.max(rows.halveLargest(), columns.halveLargest());
        }
    }

    private double centreMeans(Lines lines) {
        findLargest(rows, columns);
        Arrays.fill(lines.sum, 0);
        Arrays.fill(lines.count, 0);
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                int j = matrix.column[k];
                int line = lines == rows ? i : j;
                if (matrix.value[k] != 0) {
                    double entry = roughLog2(matrix.value[k]) + rows.exponent[i] + columns.exponent[j];
                    double floor = lines.largest[line] - WIDEST_SPREAD;
                    lines.sum[line] += entry > floor ? entry : floor;
                    lines.count[line]++;
                }
            }
        }
        return lines.centreMeans();
    }

    private void findLargest(Lines across, Lines down) {
        team.checkpoint();
        Arrays.fill(across.largest, NONE);
        Arrays.fill(down.largest, NONE);
        for (int i = 0; i < matrix.rows(); i++) {
            double most = NONE;
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                int j = matrix.column[k];
                double entry = roughLog2(matrix.value[k]) + across.exponent[i] + down.exponent[j];
                if (entry > most) {
                    most = entry;
                }
                if (entry > down.largest[j]) {
                    down.largest[j] = entry;
                }
            }
            across.largest[i] = Math.max(across.largest[i], most);
        }
    }

    private void sumMagnitudes(Lines across, double[] rowScales, Lines down, double[] columnScales) {
        Arrays.fill(across.sum, 0);
        Arrays.fill(down.sum, 0);
        for (int i = 0; i < matrix.rows(); i++) {
            double sum = 0;
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                double entry = Math.abs(rowScales[i] * matrix.value[k] * columnScales[matrix.column[k]]);
                sum += entry;
                down.sum[matrix.column[k]] += entry;
            }
            across.sum[i] += sum;
        }
    }

    /** Reads the bits as a fixed-point number, which is exact at powers of two and within 0.09 between them. */
    private static double roughLog2(double value) {
        return value == 0 ? NONE : Double.doubleToRawLongBits(Math.abs(value)) * 0x1p-52 - Double.MAX_EXPONENT;
    }

    private static double roughPower(double exponent) {
        return Double.longBitsToDouble((long) ((exponent + Double.MAX_EXPONENT) * 0x1p52));
    }
}
