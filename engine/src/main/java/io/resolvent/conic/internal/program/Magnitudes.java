package io.resolvent.conic.internal.program;

import java.util.Arrays;

/** The sizes of some data in each of several groups, as the mean and the spread of their logarithms. */
final class Magnitudes {
    private final int[] count;
    private final double[] sum;
    private final double[] squares;

    Magnitudes(int groups) {
        count = new int[groups];
        sum = new double[groups];
        squares = new double[groups];
    }

    void clear() {
        Arrays.fill(count, 0);
        Arrays.fill(sum, 0);
        Arrays.fill(squares, 0);
    }

    /** Adds a number, unless it is zero or infinite. */
    void add(int group, double value) {
        if (value != 0 && Double.isFinite(value)) {
            double logarithm = RuizEquilibration.roughLog2(value);
            count[group]++;
            sum[group] += logarithm;
            squares[group] += logarithm * logarithm;
        }
    }

    /**
     * Returns the logarithm of a typical small one, a standard deviation below the mean; infinite if there is none. A few
     * huge numbers do not raise it, and a speck among many does not lower it.
     */
    double low(int group) {
        if (count[group] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = sum[group] / count[group];
        return mean - Math.sqrt(Math.max(0, squares[group] / count[group] - mean * mean));
    }
}
