package io.resolvent.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns at most so many significant digits, with an exponent only where the number is very large or small. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 5)) {
            return decimal.toPlainString();
        }
        return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
