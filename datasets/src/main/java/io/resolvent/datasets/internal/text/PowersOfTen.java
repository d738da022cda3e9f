package io.resolvent.datasets.internal.text;

import java.math.BigInteger;

/**
 * Rounds {@code significand · 10^exponent} to the nearest double by one wide multiplication, after Eisel and Lemire,
 * and gives up where that cannot decide. A parsing library would scan the digits a second time, and would have to be
 * loaded and compiled before the first large file is read at speed.
 */
final class PowersOfTen {
    /** Within this range no result is subnormal or infinite. */
    private static final int LARGEST_EXPONENT = 288;

    private static final int WORD_BITS = 63;

    /** A significand that lost digits kept 18, so it is off by less than 2⁶² / 10¹⁷ units of the product. */
    private static final int ERROR_OF_DROPPED_DIGITS = 48;

    /** The power is {@code (high + low / 2⁶³) · 2^binaryExponent}, rounded down, with 63 bits in high. */
    private record Power(long high, long low, int binaryExponent) {}

    private final Power[] powers = new Power[2 * LARGEST_EXPONENT + 1];

    /**
     * Returns the correctly rounded product, or NaN if it takes more precision or range.
     *
     * @param truncated whether more digits followed those of the significand
     */
    double scale(long significand, int exponent, boolean truncated) {
        if (significand == 0 || (exponent == 0 && !truncated)) {
            return (double) significand;
        } else if (Math.abs(exponent) > LARGEST_EXPONENT) {
            return Double.NaN;
        }
        Power power = power(exponent);
        int shift = Long.numberOfLeadingZeros(significand) - 1;
        long normalised = significand << shift;
        long high = Math.multiplyHigh(normalised, power.high);
        double rounded = (double) high;
        // The exact product is at least high and less than high + 2; mostly, all of that rounds alike.
        if (rounded != (double) (high + (truncated ? 2 + ERROR_OF_DROPPED_DIGITS : 2))) {
            rounded = truncated ? Double.NaN : roundWithLowWord(normalised, power, high);
        }
        long binaryExponent = (long) power.binaryExponent - shift + Long.SIZE;
        return Double.isNaN(rounded)
                ? rounded
                : Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) + (binaryExponent << 52));
    }

    private static double roundWithLowWord(long normalised, Power power, long high) {
        long low = normalised * power.high;
        long fraction = low + (Math.multiplyHigh(normalised, power.low) << 1);
        long whole = Long.compareUnsigned(fraction, low) < 0 ? high + 1 : high;
        // The product lies strictly between two integers, unless its last bits are in doubt.
        // An odd bit stands for that.
        return fraction >= -4 && fraction <= 0 ? Double.NaN : (double) (whole | 1);
    }

    private Power power(int exponent) {
        Power power = powers[exponent + LARGEST_EXPONENT];
        if (power == null) {
            power = compute(exponent);
            powers[exponent + LARGEST_EXPONENT] = power;
        }
        return power;
    }

    private static Power compute(int exponent) {
        BigInteger size = BigInteger.TEN.pow(Math.abs(exponent));
        int shift = exponent >= 0 ? 2 * WORD_BITS - size.bitLength() : 2 * WORD_BITS - 1 + size.bitLength();
        BigInteger bits = exponent >= 0
                ? size.shiftLeft(shift)
                : BigInteger.ONE.shiftLeft(shift).divide(size);
        return new Power(bits.shiftRight(WORD_BITS).longValue(), bits.longValue() & Long.MAX_VALUE, WORD_BITS - shift);
    }
}
