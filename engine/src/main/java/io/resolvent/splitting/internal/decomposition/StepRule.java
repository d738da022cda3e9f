package io.resolvent.splitting.internal.decomposition;

import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Setup;
import java.util.Optional;

/**
 * How a hybrid method sizes its steps and moves.
 *
 * @param relaxation the factor on a projection, or 0 for the extragradient update under its stronger test
 * @param first the step size that a solve starts with
 * @param searches whether the step size tries to grow. It always shrinks when the test fails
 */
record StepRule(double sigma, double relaxation, double first, boolean searches) {
    static final double EXTRAGRADIENT = 0;

    /** The default σ of a method whose blocks take turns, which gains from every bit of step. */
    static final double ALTERNATING_SIGMA = 0.99;

    /** The default σ of a method whose blocks step at once, which would stall on a rotation as σ nears 1. */
    static final double SIMULTANEOUS_SIGMA = 0.9;

    /** The share of σ that goes to resolvents that are iterative. */
    private static final double INNER_SHARE = 0.25;

    /**
     * What is known in advance about the error of a step.
     *
     * @param lipschitz the constant, in the first metric, of all that is taken explicitly; NaN if it is not known
     * @param lasting whether it stays the same as the metric changes, and a longer step is not worth looking for
     * @param exact whether all resolvents are exact
     */
    record Bound(double lipschitz, boolean lasting, boolean exact) {}

    /** Returns the relative error at which an iterative resolvent stops. */
    static double innerTolerance(Setup setup) {
        return setup.option(Option.SUBPROBLEM_TOLERANCE)
                .orElse(INNER_SHARE * setup.option(Option.ERROR_TOLERANCE).orElse(SIMULTANEOUS_SIGMA));
    }

    /** Takes the user's step size, or the longest that the bound allows; refuses what lies outside the theory. */
    static StepRule of(Setup setup, double defaultSigma, double relaxation, Bound bound) {
        double sigma = setup.option(Option.ERROR_TOLERANCE).orElse(defaultSigma);
        double inner = bound.exact() ? 0 : innerTolerance(setup);
        if (inner >= sigma) {
            throw new IllegalArgumentException(
                    "the error tolerance must lie in (" + inner + ", 1) to leave room for a step, not " + sigma);
        }
        boolean known = bound.lipschitz() > 0;
        double safe = known ? (sigma - inner) / bound.lipschitz() : 1;
        Optional<Double> given = setup.option(Option.STEP_SIZE);
        if (given.isEmpty()) {
            // A projection admits a step that is longer by √2 at least, and is the faster for it.
            double first = relaxation == EXTRAGRADIENT ? safe : Math.sqrt(2) * safe;
            return new StepRule(sigma, relaxation, first, !(known && bound.lasting()));
        }
        // Test (14) has twice as much on its right as (16), and half of the error besides.
        double largest = relaxation == EXTRAGRADIENT ? safe : 2 * safe / Math.sqrt(2 - sigma * sigma);
        if (known && given.get() > largest) {
            throw new IllegalArgumentException("the step size must lie in (0, " + largest
                    + "] for this problem and the error tolerance " + sigma + ", not " + given.get());
        }
        return new StepRule(sigma, relaxation, given.get(), false);
    }
}
