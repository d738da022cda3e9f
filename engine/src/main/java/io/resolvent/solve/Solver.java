package io.resolvent.solve;

/**
 * What all solvers have in common. A solver is set up once for a problem, and can then solve it many times.
 *
 * <p>One thread at a time may use a solver; a second gets an {@link IllegalStateException}, as does any use after
 * {@link #close()}. Different solvers run side by side.
 */
public interface Solver extends AutoCloseable {
    /**
     * Ends the solve that is under way with {@link Status#CANCELLED}. Any thread may call it; with no solve under way it
     * does nothing. Interrupting the solving thread has the same effect, and leaves its interrupt flag set.
     */
    void cancel();

    /** Ends the solver's use. A solve that is under way is cancelled. Closing again does nothing. */
    @Override
    void close();
}
