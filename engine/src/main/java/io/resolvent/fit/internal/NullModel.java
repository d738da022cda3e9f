package io.resolvent.fit.internal;

import java.util.function.DoubleUnaryOperator;

/** The best model without features, and the L1 weight from which on it is the solution. */
public final class NullModel {
    private NullModel() {}

    /** Returns the largest correlation of a feature with the slopes of the losses at the null model, as a mean. */
    public static double zeroingL1(Design design, RowLoss loss) {
        double[] labels = design.labels();
        double[] slopes = new double[labels.length];
        if (design.hasIntercept()) {
            balanceSlopes(loss, labels, slopes);
        } else {
            fillSlopes(loss, 0, labels, slopes);
        }
        double[] correlations = new double[design.columns()];
        design.correlate(slopes, correlations);
        double largest = 0;
        for (int j = 0; j < correlations.length - (design.hasIntercept() ? 1 : 0); j++) {
            largest = Math.max(largest, Math.abs(correlations[j]));
        }
        return largest / labels.length;
    }

    /** Brackets the best intercept, and mixes the slopes on its two sides so that they sum to zero, also at a kink. */
    private static void balanceSlopes(RowLoss loss, double[] labels, double[] slopes) {
        DoubleUnaryOperator total = intercept -> fillSlopes(loss, intercept, labels, slopes);
        double above = 1;
        while (total.applyAsDouble(above) < 0 || total.applyAsDouble(-above) > 0) {
            above *= 2;
        }
        double below = -above;
        for (int halving = 0; halving < 64; halving++) {
            double middle = below / 2 + above / 2;
            if (total.applyAsDouble(middle) < 0) {
                below = middle;
            } else {
                above = middle;
            }
        }
        double deficit = -total.applyAsDouble(below);
        double share = deficit == 0 ? 0 : deficit / (deficit + total.applyAsDouble(above));
        for (int i = 0; i < labels.length; i++) {
            slopes[i] = (1 - share) * loss.slope(below, labels[i]) + share * loss.slope(above, labels[i]);
        }
    }

    private static double fillSlopes(RowLoss loss, double prediction, double[] labels, double[] slopes) {
        double total = 0;
        for (int i = 0; i < labels.length; i++) {
            slopes[i] = loss.slope(prediction, labels[i]);
            total += slopes[i];
        }
        return total;
    }
}
