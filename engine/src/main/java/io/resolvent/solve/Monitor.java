package io.resolvent.solve;

/** Watches a solve. An exception that it throws ends the solve and reaches the solver's caller. */
@FunctionalInterface
public interface Monitor {
    /**
     * Called on the solving thread at the start, as iteration 0, and after each iteration at which the method measures
     * its residual.
     *
     * @param progress valid only during this call
     */
    void onIteration(Progress progress);
}
