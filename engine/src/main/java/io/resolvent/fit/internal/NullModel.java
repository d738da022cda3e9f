package io.resolvent.fit.internal;

import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import java.util.function.UnaryOperator;

/**
 * The best model without features, and the L1 weight from which on it is the solution: the largest entry of the mean
 * loss's gradient there.
 *
 * <p>The best intercept is bracketed, and the gradients at the two ends are mixed so that the intercept's entry
 * vanishes. With a constant prediction the slopes of the squared, logistic and hinge losses run along one line, so any
 * bracket will do. Only Huber's must be narrowed.
 */
public final class NullModel {
    private static final int MAX_NARROWINGS = 100;
    private static final double BALANCED = 1e-13;

    private final Objective objective;
    private final int size;
    private final UnaryOperator<double[]> meanGradient;

    /** Sets up for a model of so many coefficients, with a function that returns a new array each time. */
    public NullModel(Objective objective, int size, UnaryOperator<double[]> meanGradient) {
        this.objective = objective;
        this.size = size;
        this.meanGradient = meanGradient;
    }

    public double zeroingL1() {
        Probe near = new Probe(0);
        if (!objective.hasIntercept() || near.imbalance() == 0) {
            return largest(near, near, 0);
        }
        Probe far = new Probe(-2 * Math.signum(near.imbalance()));
        while (far.isOnSideOf(near)) {
            near = far;
            far = new Probe(16 * far.intercept);
        }
        for (int step = 0; objective.loss() == Loss.HUBER && step < MAX_NARROWINGS; step++) {
            double share = step % 3 == 2 ? 0.5 : shareOfFar(near, far);
            Probe middle = new Probe(near.intercept + share * (far.intercept - near.intercept));
            if (Math.abs(middle.imbalance()) <= BALANCED * objective.huberThreshold()) {
                return largest(middle, middle, 0);
            } else if (middle.isOnSideOf(near)) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return largest(near, far, shareOfFar(near, far));
    }

    private static double shareOfFar(Probe near, Probe far) {
        return near.imbalance() / (near.imbalance() - far.imbalance());
    }

    private double largest(Probe near, Probe far, double share) {
        double largest = 0;
        for (int j = 0; j < size - (objective.hasIntercept() ? 1 : 0); j++) {
            largest = Math.max(largest, Math.abs((1 - share) * near.gradient[j] + share * far.gradient[j]));
        }
        return largest;
    }

    /** The gradient of the mean loss at a model that is only an intercept. */
    private final class Probe {
        private final double intercept;
        private final double[] gradient;

        Probe(double intercept) {
            this.intercept = intercept;
            double[] coefficients = new double[size];
            if (objective.hasIntercept()) {
                coefficients[size - 1] = intercept;
            }
            gradient = meanGradient.apply(coefficients);
        }

        double imbalance() {
            return gradient[size - 1];
        }

        boolean isOnSideOf(Probe other) {
            return Math.signum(imbalance()) * Math.signum(other.imbalance()) > 0;
        }
    }
}
