package io.resolvent.splitting.internal.admm;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.Weights;

/**
 * A penalty that is a common level times a factor for each row, reviewed at lengthening intervals because each change
 * costs a factorisation.
 */
final class AdaptivePenalty implements PenaltyRule {
    static final double FIRST_LEVEL = 0.1;
    private static final double FIRST_WINDOW = 25;
    private static final double WINDOW_GROWTH = 1.2;
    private static final double LEAST_CHANGE = 3;
    private static final double SPREAD = 100;
    private static final double ROW_STEP = 4;
    private static final double RANGE = 1e6;

    private final BlockUpdate first;
    private final BlockUpdate second;
    private final double[] constant;
    private final double[] profile;
    private final boolean[] pinned;
    private final boolean perRow;
    private final VectorOps vectors;
    private final double[] factors;
    private final double[] lastImage;
    private final double[] lastMultiplier;
    private final double[] rowWork;
    private final double[] columnWork;
    private double level;
    private double window;
    private int untilDue;

    AdaptivePenalty(
            BlockUpdate first,
            BlockUpdate second,
            double[] c,
            double[] profile,
            boolean[] pinned,
            boolean perRow,
            VectorOps vectors) {
        this.first = first;
        this.second = second;
        this.profile = profile;
        this.pinned = pinned;
        this.perRow = perRow;
        this.vectors = vectors;
        constant = c;
        factors = new double[c.length];
        lastImage = new double[c.length];
        lastMultiplier = new double[c.length];
        rowWork = new double[c.length];
        columnWork = new double[first.point.length];
    }

    @Override
    public void start(double[] multiplier) {
        level = 1;
        vectors.fill(1, factors);
        window = FIRST_WINDOW;
        openWindow(multiplier);
    }

    @Override
    public double adapt(Weights penalty, double[] multiplier, double limit) {
        if (--untilDue > 0) {
            return 1;
        }
        boolean changed = reviewLevel(multiplier);
        if (perRow) {
            changed |= reviewRows(penalty.values(), multiplier);
        }
        window *= WINDOW_GROWTH;
        openWindow(multiplier);
        if (!changed) {
            return 1;
        }
        vectors.multiply(profile, factors, rowWork);
        vectors.scale(level, rowWork, rowWork);
        return penalty.moveTowards(rowWork, limit);
    }

    private boolean reviewLevel(double[] multiplier) {
        vectors.combine(1, first.image, 1, second.image, -1, constant, rowWork);
        double primal =
                vectors.normInf(rowWork) / Math.max(vectors.normInf(first.image), vectors.normInf(second.image));
        first.map.applyTransposed(multiplier, columnWork);
        double scale = Math.max(vectors.normInf(columnWork), vectors.normInf(first.element));
        if (vectors.normInf(first.element) == 0) {
            scale = vectors.normInf(multiplier);
        }
        vectors.axpy(1, first.element, columnWork);
        double factor = Math.sqrt(primal / (vectors.normInf(columnWork) / scale));
        if (!(factor > LEAST_CHANGE || factor < 1 / LEAST_CHANGE)) {
            return false;
        }
        double before = level;
        level = clamp(level * clamp(factor, 100), RANGE);
        return level != before;
    }

    private boolean reviewRows(double[] weights, double[] multiplier) {
        boolean changed = false;
        for (int i = 0; i < factors.length; i++) {
            double slope = Math.abs((multiplier[i] - lastMultiplier[i]) / (second.image[i] - lastImage[i]));
            double wanted = slope / weights[i];
            if (!pinned[i] && (wanted > 2 || wanted < 0.5)) {
                double before = factors[i];
                factors[i] = clamp(before * clamp(wanted, ROW_STEP), SPREAD);
                changed |= factors[i] != before;
            }
        }
        return changed;
    }

    private void openWindow(double[] multiplier) {
        untilDue = (int) window;
        vectors.copy(second.image, lastImage);
        vectors.copy(multiplier, lastMultiplier);
    }

    private static double clamp(double factor, double most) {
        return Math.min(Math.max(factor, 1 / most), most);
    }
}
