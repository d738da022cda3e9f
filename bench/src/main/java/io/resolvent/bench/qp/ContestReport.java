package io.resolvent.bench.qp;

import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.bench.qp.Problem.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The tables and plots of a {@link Contest}. */
public final class ContestReport {
    private ContestReport() {}

    /** Prints each solver's record on a set, its times over ours where both are right, and a performance profile. */
    public static void write(String set, Results results, Report report, String plot) throws IOException {
        Results rows = results.where("set", set);
        List<Row> summaries = new ArrayList<>();
        Results relative = rows.speedUpOver(Row.OURS);
        for (Map.Entry<String, Results> solver : relative.groupBy(Row.SUBJECT).entrySet()) {
            summaries.add(summary(solver.getKey(), solver.getValue()).with(Row.CASE, set));
        }
        if (!summaries.isEmpty()) {
            report.table(new Results(summaries));
            Results alike = rows.filter(row -> !row.subject().startsWith(Row.OURS + "-"));
            report.plot(plot, Plots.performanceProfile("Performance profile: " + set, alike, Row.SECONDS));
        }
    }

    /** A problem without a right answer is charged the whole time limit. */
    private static Row summary(String solver, Results rows) {
        double[] charged = rows.rows().stream()
                .mapToDouble(row -> row.number(row.text(Row.SECONDS).isEmpty() ? "limit" : Row.SECONDS))
                .toArray();
        double[] ratios = Arrays.stream(rows.numbers(Results.SPEED_UP))
                .map(ratio -> 1 / ratio)
                .toArray();
        return Row.of(solver)
                .with("problems", charged.length)
                .with(
                        "right",
                        rows.where("verdict", Verdict.RIGHT.name()).rows().size())
                .with(
                        "wrong",
                        rows.where("verdict", Verdict.WRONG.name()).rows().size())
                .with("mean seconds, shift 0.01", Statistics.shiftedGeometricMean(0.01, charged))
                .with("mean seconds, shift 10", Statistics.shiftedGeometricMean(10, charged))
                .with("time over ours", ratios.length == 0 ? Double.NaN : Statistics.shiftedGeometricMean(0, ratios))
                .with("least", Arrays.stream(ratios).min().orElse(Double.NaN));
    }
}
