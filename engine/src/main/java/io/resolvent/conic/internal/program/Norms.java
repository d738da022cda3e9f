package io.resolvent.conic.internal.program;

/** The largest magnitude in a part of a vector. */
public final class Norms {
    private Norms() {}

    /** Returns {@code max |v[k]|} over {@code from ≤ k < to}, or NaN if one is. */
    public static double largest(double[] v, int from, int to) {
        // Magnitudes are ordered as their bits are, NaN last, and integers compare much faster than doubles.
        long largest = 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(v[k]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }
}
