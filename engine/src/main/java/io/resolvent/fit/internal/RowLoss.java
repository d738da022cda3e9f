package io.resolvent.fit.internal;

import io.resolvent.fit.Objective;

/**
 * The loss of one row as a function of its prediction. Each loss is nonnegative with infimum 0, so
 * its conjugate is 0 at 0 and finite on an interval around 0: a slope may always be shrunk.
 */
public interface RowLoss {
    /** Returns the loss that the objective names. */
    static RowLoss of(Objective objective) {
        return switch (objective.loss()) {
            case SQUARED -> new HuberLoss(Double.POSITIVE_INFINITY);
            case HUBER -> new HuberLoss(objective.huberThreshold());
            case LOGISTIC -> new LogisticLoss();
            case HINGE -> new HingeLoss();
        };
    }

    /** Returns the loss. */
    double value(double prediction, double label);

    /** Returns a subgradient with respect to the prediction. */
    double slope(double prediction, double label);

    /** Returns the nearest slope at which the conjugate is finite. */
    double admissible(double slope, double label);

    /** Returns the convex conjugate at an admissible slope. */
    double conjugate(double slope, double label);
}
