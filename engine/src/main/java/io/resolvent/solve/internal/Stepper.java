package io.resolvent.solve.internal;

import java.util.Map;

/**
 * A method that only moves its point. The {@link Iteration} above it judges that point, and the {@link Driver} owns the loop.
 * Each kind of problem extends this with how its point is read.
 *
 * <p>A user's code or a limit may throw out of any call, after which {@link #start} puts everything right again.
 *
 * @param <S> what a solve starts from
 */
public interface Stepper<S> {
    /** Starts from a copy. Nothing of the last solve counts, unless the kind of problem says so. It may allocate. */
    void start(S start);

    /** Does one iteration, and returns false if no further one would help. Only the set-up of a new stage may allocate. */
    boolean advance();

    /** Adds what the method chose and counted, under short lower-case keys. */
    default void describe(Map<String, String> details) {}
}
