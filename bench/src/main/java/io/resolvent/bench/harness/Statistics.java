package io.resolvent.bench.harness;

import java.util.stream.DoubleStream;

/** Summaries of times and ratios. Each is NaN for no values. */
public final class Statistics {
    private Statistics() {}

    public static double median(double... values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        int count = sorted.length;
        return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    public static double geometricMean(double... values) {
        return shiftedGeometricMean(0, values);
    }

    /** The geometric mean of {@code value + shift}, less the shift: tiny values do not dominate. */
    public static double shiftedGeometricMean(double shift, double[] values) {
        var logarithms = DoubleStream.of(values).map(value -> Math.log(value + shift));
        return Math.exp(logarithms.average().orElse(Double.NaN)) - shift;
    }
}
