package io.resolvent.kernels.internal.team;

/** Unwinds a step that was told to stop. Whoever asked for the stop catches it, and nobody else may. */
public final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StoppedException() {
        super("the solve was told to stop", null, false, false);
    }
}
