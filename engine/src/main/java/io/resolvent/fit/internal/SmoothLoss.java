package io.resolvent.fit.internal;

/** A sum of row losses that has a Lipschitz gradient, as Newton's method needs it. */
public interface SmoothLoss {
    /**
     * Writes the slopes and the generalised second derivatives of the rows {@code [from, to)} at their
     * predictions, and returns the sum of their losses.
     */
    double expand(Expansion at, double[] labels, int from, int to);

    /** Returns an upper bound on the second derivative. */
    double curvatureBound();

    /** Returns whether the second derivative changes only at breakpoints. */
    default boolean isPiecewiseQuadratic() {
        return true;
    }

    /**
     * The rows' losses to second order.
     *
     * @param predictions where they are expanded
     * @param slopes their first derivatives
     * @param curvatures their second derivatives
     */
    @SuppressWarnings("ArrayRecordComponent") // Work arrays, shared on purpose and never compared.
    record Expansion(double[] predictions, double[] slopes, double[] curvatures) {
        /** Allocates the arrays. */
        public Expansion(int rows) {
            this(new double[rows], new double[rows], new double[rows]);
        }
    }
}
