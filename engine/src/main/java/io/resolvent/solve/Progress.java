package io.resolvent.solve;

import io.resolvent.solve.internal.Measurement;

/** The state of a solve, as its {@link Monitor} sees it. Reading it allocates nothing. */
public sealed interface Progress permits Measurement {
    /** Returns the iterations done so far. */
    int iteration();

    /** Returns the current point's residual, as the problem's stopping test measures it. */
    double residual();

    /** Returns the residual at or below which the problem is solved. */
    double target();

    /** Returns the current point's objective, or NaN if the problem has none. */
    double objective();

    /** Returns the method's current proximal step size, or NaN if it has none. */
    double stepSize();

    /** Returns the time since this solve started. */
    double seconds();

    /** Ends this solve with {@link Status#CANCELLED}, unless the current point settles it. */
    void cancel();
}
