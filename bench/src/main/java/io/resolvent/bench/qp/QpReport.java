package io.resolvent.bench.qp;

import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.bench.qp.TestProblem.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The tables and plots of {@link QpSuite}. */
final class QpReport {
    private QpReport() {}

    static void write(Results results, Report report) throws IOException {
        for (String set : QpSuite.SETS) {
            Results rows = results.where("set", set).map(row -> row.with(Row.CASE, row.text("problem")));
            List<Row> summaries = new ArrayList<>();
            for (Map.Entry<String, Results> solver : rows.groupBy(Row.SUBJECT).entrySet()) {
                summaries.add(summary(solver.getKey(), solver.getValue()).with(Row.CASE, set));
            }
            if (!summaries.isEmpty()) {
                report.table(new Results(summaries));
                Results alike = rows.filter(row -> !row.subject().endsWith("1e-9"));
                report.plot("qp-" + set, Plots.performanceProfile(set, alike, Row.SECONDS));
            }
        }
        Results replays = results.where("set", "").speedUpOver("fresh");
        report.table(replays, Row.CASE, Row.SUBJECT, Row.SECONDS, "iterations", "worst error", Results.SPEED_UP);
    }

    /** A problem without a right answer is charged the whole time limit. */
    private static Row summary(String solver, Results rows) {
        double[] charged = rows.rows().stream()
                .mapToDouble(row -> row.number(row.text(Row.SECONDS).isEmpty() ? "limit" : Row.SECONDS))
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
                .with("mean seconds, shift 10", Statistics.shiftedGeometricMean(10, charged));
    }
}
