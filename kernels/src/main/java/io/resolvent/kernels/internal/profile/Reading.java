package io.resolvent.kernels.internal.profile;

/** The totals of one {@link Meter}. */
public record Reading(String name, boolean phase, long calls, double seconds, long bytes, long flops) {
    Reading plus(Reading other) {
        return new Reading(
                name, phase, calls + other.calls, seconds + other.seconds, bytes + other.bytes, flops + other.flops);
    }
}
