package io.resolvent.kernels;

/** Which implementation of the innermost loops a solver runs on. The two may differ in the last bits. */
public enum Kernels {
    /**
     * The Vector API, which needs {@code --add-modules jdk.incubator.vector}. Where it cannot run fast, the scalar
     * loops stand in, and the reason is logged once.
     */
    VECTOR,
    /** Plain Java loops. */
    SCALAR
}
