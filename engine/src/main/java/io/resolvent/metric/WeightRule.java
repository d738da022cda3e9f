package io.resolvent.metric;

/**
 * Proposes the weights of a diagonal metric before each iteration but the first. The solver cuts a proposal back to the
 * change that the method's theory allows, so no rule can break convergence.
 *
 * @see Metric#varyingDiagonal
 */
@FunctionalInterface
public interface WeightRule {
    /**
     * Overwrites the weights that are to change.
     *
     * @param iteration the iterations done
     * @param point the current iterate in the space that the metric measures; read only
     * @param weights the weights in use on entry, the proposal on return; none may be negative or NaN
     */
    void propose(int iteration, double[] point, double[] weights);
}
