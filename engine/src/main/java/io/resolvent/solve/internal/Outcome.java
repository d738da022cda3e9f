package io.resolvent.solve.internal;

import io.resolvent.kernels.Kernels;
import io.resolvent.solve.ProfileEntry;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The fields of a {@link Result}, unexported so that there can be more of them. */
public record Outcome(
        Status status,
        String message,
        String method,
        int iterations,
        double residual,
        OptionalDouble objective,
        Map<String, String> details,
        Kernels kernels,
        int threads,
        double setupSeconds,
        double solveSeconds,
        List<ProfileEntry> profile)
        implements Result {
    @Override
    public String toString() {
        return status + " after " + iterations + " iterations of " + method + ", residual " + residual + ": " + message;
    }
}
