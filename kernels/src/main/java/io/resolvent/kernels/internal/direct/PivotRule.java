package io.resolvent.kernels.internal.direct;

/**
 * Dynamic regularisation: what takes the place of a pivot that is too small or has the wrong sign.
 * A pivot is kept if it has the expected sign and its magnitude exceeds the threshold.
 */
public final class PivotRule {
    /** Replaces only pivots that rounding has wiped out, whatever the scale of their row. */
    static final PivotRule DEFAULT = relative(1e-15, 1e-8);

    private final double threshold;
    private final double replacement;
    private final boolean relative;

    private PivotRule(double threshold, double replacement, boolean relative) {
        if (!(threshold >= 0 && replacement > 0 && Double.isFinite(threshold + replacement))) {
            throw new IllegalArgumentException(
                    "need a finite threshold >= 0 and replacement > 0: " + threshold + ", " + replacement);
        }
        this.threshold = threshold;
        this.replacement = replacement;
        this.relative = relative;
    }

    /** A rule with fixed magnitudes, for a matrix that has been equilibrated. */
    public static PivotRule absolute(double threshold, double replacement) {
        return new PivotRule(threshold, replacement, false);
    }

    /** A rule in units of the pivot's own diagonal entry, or of 1 where that entry is zero. */
    public static PivotRule relative(double threshold, double replacement) {
        return new PivotRule(threshold, replacement, true);
    }

    double threshold(double diagonal) {
        return threshold * unit(diagonal);
    }

    double replacement(double diagonal) {
        return replacement * unit(diagonal);
    }

    private double unit(double diagonal) {
        return relative && diagonal != 0 ? Math.abs(diagonal) : 1;
    }
}
