package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.PiecewiseResolvent;

/**
 * The projection of each of some groups onto {@code x ≥ 0, Σ x = total}: {@code x = max(v − λ t, 0)}. Newton's method on the sum
 * (Michelot's algorithm) raises {@code λ} to its root without sorting. Each pass reads only the coordinates that the last one
 * left positive, so that the expected time is linear.
 */
final class SimplexProjection extends PiecewiseResolvent {
    private static final int COORDINATES_PER_SHARD = 512;
    private static final double ROUNDING = 1e-13;
    private static final int MAX_REFINEMENTS = 3;

    private final int[] starts;
    private final double[] totals;

    /** The values of λ at which the remaining coordinates reach 0, and their steps. */
    private final double[] breakpoints = new double[steps.length];

    private final double[] slopes = new double[steps.length];

    /** Takes totals that are not negative. */
    SimplexProjection(Binder binder, int[] starts, double[] totals) {
        super(binder, starts[totals.length], totals.length, COORDINATES_PER_SHARD);
        this.starts = starts;
        this.totals = totals;
    }

    @Override
    protected int start(int piece) {
        return starts[piece];
    }

    @Override
    protected void resolve(double[] point, double[] x, int first, int end) {
        for (int i = starts[first], to = starts[end]; i < to; i++) {
            x[i] = point[i] / steps[i];
        }
        for (int g = first; g < end; g++) {
            project(x, starts[g], starts[g + 1], totals[g]);
        }
    }

    private void project(double[] x, int from, int to, double total) {
        // Measuring λ from its largest breakpoint keeps a small total from drowning in large entries.
        double largest = x[from];
        int top = from;
        for (int i = from + 1; i < to; i++) {
            if (x[i] > largest) {
                largest = x[i];
                top = i;
            }
        }
        double level = level(x, largest, -total / steps[top], from, to, total);
        double excess = -total;
        for (int i = from; i < to; i++) {
            x[i] = steps[i] * Math.max(x[i] - largest - level, 0);
            excess += x[i];
        }
        for (int pass = 0; pass < MAX_REFINEMENTS && Math.abs(excess) > ROUNDING * total; pass++) {
            excess = refine(x, excess, from, to) - total;
        }
    }

    /** A long step magnifies the rounding of λ. So Newton's method goes on from the result itself; returns its new sum. */
    private double refine(double[] x, double excess, int from, int to) {
        double slope = 0;
        for (int i = from; i < to; i++) {
            slope += x[i] > 0 ? steps[i] : 0;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            x[i] = x[i] > 0 ? Math.max(x[i] - excess * (steps[i] / slope), 0) : 0;
            sum += x[i];
        }
        return sum;
    }

    /** Starts from a level at which the sum is at least the total. */
    private double level(double[] x, double largest, double level, int from, int to, double total) {
        double[] values = x;
        double[] weights = steps;
        for (double origin = largest; ; origin = 0, values = breakpoints, weights = slopes) {
            double sum = 0;
            double slope = 0;
            int kept = from;
            for (int i = from; i < to; i++) {
                double breakpoint = values[i] - origin;
                double weight = weights[i];
                // A branch on the comparison would be mispredicted half of the time, so its sign bit serves as a mask.
                long stays = ~Double.doubleToRawLongBits(breakpoint - level + 0.0) >> 63;
                breakpoints[kept] = breakpoint;
                slopes[kept] = weight;
                kept -= (int) stays;
                weight = Double.longBitsToDouble(Double.doubleToRawLongBits(weight) & stays);
                sum += weight * breakpoint;
                slope += weight;
            }
            double next = (sum - total) / slope;
            if (!(next > level) || kept == from + 1) {
                return next;
            }
            level = next;
            to = kept;
        }
    }
}
