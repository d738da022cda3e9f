package io.resolvent.fit.internal.consensus;

import io.resolvent.fit.internal.DualValue;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.consensus.Reply.Sum;

/**
 * A lower bound on the optimum from one round's reply. The multipliers are shrunk until they are feasible, and the
 * losses' conjugates there are bounded by chords, which convexity allows.
 */
final class ConsensusBound {
    private final Blocks blocks;
    private final double[] columnSquares;
    private final double[] correlations;
    private final DualValue dualValue;
    private Reply reply = new Reply(0, 0, false, false);
    private double positiveScale;
    private double negativeScale;

    ConsensusBound(Blocks blocks, int size) {
        this.blocks = blocks;
        columnSquares = new double[size];
        correlations = new double[size];
        dualValue = new DualValue(columnSquares, this::conjugateAt);
    }

    void take(Reply latest) {
        reply = latest;
        System.arraycopy(reply.columnSquares, 0, columnSquares, 0, reply.columnSquares.length);
    }

    void raise(LowerBound bound, Penalty penalty, double[] coefficients) {
        System.arraycopy(reply.gradient, 0, correlations, 0, correlations.length);
        positiveScale = 1;
        negativeScale = 1;
        if (reply.positiveGradient.length > 0) {
            balance();
        }
        double least = Math.min(positiveScale, negativeScale);
        double value = dualValue.of(penalty, correlations, least * least * reply.get(Sum.SLOPE_SQUARES), coefficients);
        if (bound.raiseTo(value / reply.get(Sum.ROWS))) {
            blocks.readSlopes(dualValue.scale() * positiveScale, dualValue.scale() * negativeScale, bound.point());
        }
    }

    /** Shrinks the positive or the negative multipliers until all sum to zero, as an intercept demands. */
    private void balance() {
        int intercept = correlations.length - 1;
        double total = reply.gradient[intercept];
        double positive = reply.positiveGradient[intercept];
        if (total > 0) {
            positiveScale = Math.max(0, 1 - total / positive);
        } else if (total < 0) {
            negativeScale = positive / (positive - total);
        }
        for (int j = 0; j < correlations.length; j++) {
            correlations[j] =
                    negativeScale * correlations[j] + (positiveScale - negativeScale) * reply.positiveGradient[j];
        }
    }

    private double conjugateAt(double scale) {
        return chord(scale * positiveScale, reply.get(Sum.POSITIVE_SHRUNK_CONJUGATE), reply.get(Sum.POSITIVE_CONJUGATE))
                + chord(
                        scale * negativeScale,
                        reply.get(Sum.NEGATIVE_SHRUNK_CONJUGATE),
                        reply.get(Sum.NEGATIVE_CONJUGATE));
    }

    /** The broken line through 0 and the two known values. */
    private static double chord(double scale, double shrunk, double whole) {
        return scale < Reply.SHRUNK
                ? shrunk * scale / Reply.SHRUNK
                : whole + (shrunk - whole) * (1 - scale) / (1 - Reply.SHRUNK);
    }
}
