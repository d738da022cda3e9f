package io.resolvent.fit.internal;

import io.resolvent.solve.internal.Stepper;

/**
 * A fitting method: it improves coefficients, and bounds the optimum from both sides. Objectives and bounds are means
 * over the rows, and the penalty is the one that goes with the mean.
 */
public interface Fitter extends Stepper<Fitter.Start> {
    /**
     * The penalty and the coefficients of a solve.
     *
     * @param resume whether they are the answer of the solve before, so that its multipliers are a good start too
     * @param bound the solve's own, whose gap says how exact a step should be
     */
    record Start(Penalty penalty, double[] coefficients, boolean resume, LowerBound bound) {}

    String name();

    default int defaultMaxIterations() {
        return 5000;
    }

    /** Returns how many steps may pass between two looks at the duality gap. */
    default int stepsBetweenChecks() {
        return 1;
    }

    /** Returns the current coefficients, to be read only. */
    double[] coefficients();

    /** Returns the objective at the current coefficients. Rounding may have built up in it. */
    double objective();

    /** Returns the objective, computed from nothing but the current coefficients and the data. */
    default double exactObjective() {
        return objective();
    }

    /** Offers the dual value of a feasible point near the current multipliers. */
    void raise(LowerBound bound);

    /** Returns whether the weights that the L1 penalty removes are exactly zero by now. */
    default boolean hasSettledZeros() {
        return true;
    }

    /** Returns what its linear systems have cost since the start, in scattered multiplications, if it counts that. */
    default double work() {
        return 0;
    }
}
