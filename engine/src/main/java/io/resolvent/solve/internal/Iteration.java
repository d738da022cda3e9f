package io.resolvent.solve.internal;

import java.util.Map;

/**
 * A method at work on a problem, as the {@link Driver} sees it: start, then measure and step in turn, then finish.
 *
 * <p>Only {@code start}, {@code finish} and the descriptions may allocate. Any of the others may be left by an
 * exception, from a user's code or from {@code Team.checkpoint()}; {@code start} must put everything right again.
 */
public interface Iteration {
    /** Returns the name that the result carries. It is asked for after the solve. */
    String name();

    /** Returns the limit on iterations where the settings have none. */
    int defaultMaxIterations();

    /** Forgets whatever an earlier solve left, and evaluates the starting point. */
    void start();

    /**
     * Reports on the current point: its residual on the original problem, or a verdict. A method whose residual is
     * dear may report nothing, unless the measurement {@linkplain Measurement#isRequired() is required}.
     */
    void measure(Measurement measurement);

    /** Saves the point just measured: it is the best so far, or the answer. The first one measured is always saved. */
    void keep();

    /** Moves to the next point. */
    void step();

    /** Writes the saved point to the caller's arrays. It is called, even after an exception, if one was saved. */
    void finish();

    /** Adds what the method chose and counted, under short lower-case keys such as "linear solver". */
    default void describe(Map<String, String> details) {}
}
