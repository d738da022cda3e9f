package io.resolvent.cli.solve;

import io.resolvent.cli.report.Fields;
import io.resolvent.solve.Result;
import java.util.Locale;

/** An answer with its problem's name and the times to report, which are medians where it was repeated. */
public record Finding(String problem, Answer answer, double readSeconds, double setupSeconds, double solveSeconds) {
    /** Returns what is reported, in the order of the JSON object. */
    public Fields fields() {
        Result result = answer.result();
        Fields details = new Fields();
        result.details().forEach(details::put);
        return new Fields()
                .put("problem", problem)
                .put("status", result.status())
                .put("message", result.message())
                .put("method", result.method())
                .put("iterations", result.iterations())
                .put("residual", result.residual())
                .put("objective", result.objective().orElse(Double.NaN))
                .putAll(answer.fields())
                .put("kernels", result.kernels().name().toLowerCase(Locale.ROOT))
                .put("threads", result.threads())
                .put(
                        "seconds",
                        new Fields()
                                .put("read", readSeconds)
                                .put("setup", setupSeconds)
                                .put("solve", solveSeconds))
                .put("details", details);
    }
}
