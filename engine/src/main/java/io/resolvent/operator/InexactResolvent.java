package io.resolvent.operator;

/**
 * Your own iterative solver for the resolvent of an operator {@code T}. The method that calls it
 * decides when it has done enough.
 *
 * @see MonotoneOperator#inexact
 */
@FunctionalInterface
public interface InexactResolvent {
    /**
     * Improves a pair with {@code u} in the ε-enlargement of {@code T} at {@code x}, towards {@code
     * step u + x = point} and {@code ε = 0}, until {@code test} accepts it or it can get no better.
     *
     * @param step positive and finite
     * @param point read only
     * @param x a starting point on entry, the approximation on return
     * @param u receives the operator's value
     * @param test the caller's relative-error test
     * @return ε, which is 0 if {@code u ∈ T(x)}
     */
    double approximate(double step, double[] point, double[] x, double[] u, Test test);

    /** Says whether an approximation is good enough. */
    @FunctionalInterface
    interface Test {
        /** Returns whether to stop at {@code u} in the {@code epsilon}-enlargement at {@code x}. */
        boolean accepts(double[] x, double[] u, double epsilon);
    }
}
