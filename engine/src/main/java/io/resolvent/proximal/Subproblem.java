package io.resolvent.proximal;

import io.resolvent.metric.Metric;
import io.resolvent.proximal.internal.HybridProximalStep;

/**
 * One proximal subproblem, {@code 0 ∈ c T(y) + M (y − z)}, as a {@link ProximalOracle} sees it. The oracle offers better
 * and better candidates until one is accepted; the solver copies what it is offered. It is valid only during the call.
 */
public sealed interface Subproblem permits HybridProximalStep {
    /** Returns {@code z}; read only. */
    double[] centre();

    /** Returns {@code c}. */
    double stepSize();

    /** Returns {@code M}. */
    Metric metric();

    /**
     * Offers a point {@code y} with a value in the ε-enlargement of {@code T} there, and returns whether it passes the
     * method's relative-error test. The metric must be definite.
     */
    boolean offer(double[] point, double[] value, double epsilon);

    /**
     * Offers a point {@code y} with the next iterate {@code z'}, for which {@code M (z − z')/c ∈ T(y)}. This is how an
     * extragradient method does without the inverse of a semidefinite metric. It returns whether, in the norm of {@code
     * M}, {@code ‖z' − y‖² + slack ≤ σ² ‖z − y‖² +} the slack of the iteration before.
     *
     * @param slack at least 0; what this step sets aside for the next one to use
     */
    boolean offerUpdate(double[] point, double[] next, double slack);
}
