package io.resolvent.splitting.internal.auto;

import java.util.Map;

/** A way to iterate on a {@link BoundProblem}. It reads its start from the problem's points, and leaves its steps there. */
interface PrimalDualMethod {
    String name();

    /** Starts from the problem's point, in the metric that it has adapted so far. */
    void start();

    /** Takes a step, and returns the work that it counted, in entries of a matrix read. */
    double step();

    /** Makes the problem's elements and residuals those of the last step, if they are not. */
    default void certify() {}

    /** Returns the norm of the point times the metric, whose rounding is that of the residual. */
    double weightedSize();

    void describe(Map<String, String> details);
}
