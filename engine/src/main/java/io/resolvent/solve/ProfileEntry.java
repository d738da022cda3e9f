package io.resolvent.solve;

import io.resolvent.solve.internal.MeterEntry;

/** What one kernel or phase cost. Kernels do not overlap; a phase contains kernels, and may contain other phases. */
public sealed interface ProfileEntry permits MeterEntry {
    /** Returns a name for people to read, such as "product". Names may change. */
    String name();

    /** Returns whether this is a phase of the method rather than a kernel. */
    boolean isPhase();

    /** Returns how often it ran. */
    long calls();

    /** Returns its time. That of calls of a few microseconds is estimated from a sample. */
    double seconds();

    /** Returns the bytes that it had to read and write, from cache or from memory, or 0 if they are not counted. */
    long bytes();

    /** Returns its floating-point operations, or 0 if they are not counted. */
    long flops();

    /** Returns the rate of {@link #bytes()}, in 10⁹ a second. */
    default double gigabytesPerSecond() {
        return seconds() > 0 ? bytes() * 1e-9 / seconds() : 0;
    }

    /** Returns the rate of {@link #flops()}, in 10⁹ a second. */
    default double gigaflopsPerSecond() {
        return seconds() > 0 ? flops() * 1e-9 / seconds() : 0;
    }
}
