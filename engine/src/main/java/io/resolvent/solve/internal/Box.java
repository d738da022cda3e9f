package io.resolvent.solve.internal;

import java.util.Arrays;

/** Lower and upper bounds, which may be infinite. */
public final class Box {
    /** Modelling systems and MPS files write numbers of this size and more for "no bound". */
    private static final double PRACTICALLY_INFINITE = 1e20;

    public final double[] lower;
    public final double[] upper;

    /** Creates a box that holds every point. */
    public Box(int length) {
        lower = new double[length];
        upper = new double[length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Checks and copies a user's bounds. */
    public static Box copyOf(String lowerName, double[] lower, String upperName, double[] upper, int length) {
        Checks.bounds(lowerName, lower, upperName, upper, length);
        Box box = new Box(length);
        for (int k = 0; k < length; k++) {
            if (lower[k] > -PRACTICALLY_INFINITE) {
                box.lower[k] = lower[k];
            }
            if (upper[k] < PRACTICALLY_INFINITE) {
                box.upper[k] = upper[k];
            }
        }
        return box;
    }

    public double clamp(int k, double value) {
        return value < lower[k] ? lower[k] : value > upper[k] ? upper[k] : value;
    }

    /** Returns the bound that a multiplier of this sign pushes against. */
    public double facing(int k, double multiplier) {
        return multiplier > 0 ? upper[k] : lower[k];
    }

    /** Returns the multiplier, or 0 if the bound that it pushes against is infinite. */
    public double usableMultiplier(int k, double multiplier) {
        return Double.isInfinite(facing(k, multiplier)) && !Double.isNaN(multiplier) ? 0 : multiplier;
    }

    /** Projects an entry of a direction onto the recession cone: it becomes 0 if it leads to a bound. */
    public double recession(int k, double direction) {
        return Double.isInfinite(facing(k, direction)) ? direction : 0;
    }

    /**
     * Guesses the bound that holds, as the primal-dual active set method does: the one that a step from {@code x} along {@code
     * pull} would cross. Returns −1 for the lower, 1 for the upper, and 0 for none.
     */
    public byte activeSide(int k, double x, double pull) {
        return (byte) (pull < lower[k] - x || isPinned(k) ? -1 : pull > upper[k] - x ? 1 : 0);
    }

    public boolean isPinned(int k) {
        return lower[k] == upper[k];
    }

    public boolean isFree(int k) {
        return Double.isInfinite(lower[k]) && Double.isInfinite(upper[k]);
    }
}
