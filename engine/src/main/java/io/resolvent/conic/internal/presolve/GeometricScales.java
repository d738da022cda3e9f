package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.solve.internal.Box;
import java.util.Arrays;

/**
 * Factors for the rows and columns that bring the geometric mean of each near 1, so that pivots can be compared whatever
 * the user's units. The costs count as one more row, and the rows' bounds as one more column. Nothing is scaled by them.
 */
final class GeometricScales {
    private static final int PASSES = 3;

    private final double[] row;
    private final double[] column;

    GeometricScales(ProgramData data) {
        Csr matrix = data.constraints;
        int rows = matrix.rows();
        int columns = matrix.columns();
        row = new double[rows + 1];
        column = new double[columns + 1];
        Means means = new Means(columns + 1);
        int[] everyColumn = new int[columns];
        Arrays.setAll(everyColumn, j -> j);
        // Until the end, both arrays hold binary logarithms.
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < rows; i++) {
                row[i] = balance(
                        matrix.column,
                        matrix.value,
                        matrix.start[i],
                        matrix.start[i + 1],
                        level(data.rowBounds, i),
                        means);
            }
            row[rows] = balance(everyColumn, data.linear, 0, columns, 0, means);
            means.moveNegatedTo(column);
        }
        Arrays.setAll(row, i -> Math.scalb(1.0, (int) Math.rint(row[i])));
        Arrays.setAll(column, j -> Math.scalb(1.0, (int) Math.rint(column[j])));
    }

    /** Returns the magnitude of the larger finite bound, or 0. */
    static double level(Box bounds, int k) {
        double lower = Math.abs(bounds.lower[k]);
        double upper = Math.abs(bounds.upper[k]);
        return Math.max(Double.isFinite(lower) ? lower : 0, Double.isFinite(upper) ? upper : 0);
    }

    double ofRow(int i) {
        return row[i];
    }

    double ofColumn(int j) {
        return column[j];
    }

    double ofCosts() {
        return row[row.length - 1];
    }

    double ofBounds() {
        return column[column.length - 1];
    }

    /** Returns the logarithm that balances a row, and adds the balanced entries to their columns' means. */
    private double balance(int[] index, double[] value, int from, int to, double level, Means means) {
        int last = column.length - 1;
        double sum = level == 0 ? 0 : Math.getExponent(level) + column[last];
        int count = level == 0 ? 0 : 1;
        for (int at = from; at < to; at++) {
            if (value[at] != 0) {
                sum += Math.getExponent(value[at]) + column[index[at]];
                count++;
            }
        }
        double logarithm = -sum / Math.max(1, count);
        means.add(last, level, logarithm);
        for (int at = from; at < to; at++) {
            means.add(index[at], value[at], logarithm);
        }
        return logarithm;
    }

    /** The mean logarithm of each column's nonzeros. */
    private record Means(double[] sum, int[] count) {
        Means(int columns) {
            this(new double[columns], new int[columns]);
        }

        void add(int column, double value, double shift) {
            if (value != 0) {
                sum[column] += Math.getExponent(value) + shift;
                count[column]++;
            }
        }

        void moveNegatedTo(double[] target) {
            Arrays.setAll(target, j -> -sum[j] / Math.max(1, count[j]));
            Arrays.fill(sum, 0);
            Arrays.fill(count, 0);
        }
    }
}
