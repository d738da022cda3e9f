package io.resolvent.kernels.internal.team;

/** Work on a range of indices, which may run beside other ranges. Create one at set-up and keep it. */
@FunctionalInterface
public interface RangeTask {
    /** Works on {@code from} up to {@code to}, and returns that range's part of the result, or 0 if there is none. */
    double run(int from, int to);
}
