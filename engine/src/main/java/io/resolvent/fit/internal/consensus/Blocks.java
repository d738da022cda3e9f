package io.resolvent.fit.internal.consensus;

/** The way to the {@link RowBlock}s of a fit, wherever they are. */
@FunctionalInterface
public interface Blocks {
    /** Runs one round: every block answers the request, and the sum of their replies comes back. */
    Reply exchange(Request request);

    /**
     * Writes the rows' multipliers of the last round, with the positive and the negative ones each scaled. Blocks on
     * other machines keep theirs.
     */
    default void readSlopes(double positiveScale, double negativeScale, double[] slopes) {}
}
