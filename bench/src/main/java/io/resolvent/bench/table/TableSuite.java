package io.resolvent.bench.table;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.Family;
import io.resolvent.equations.EquationMethod;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.Kernels;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * NPM against VMNPM on the lower-arrow family, beside the paper's figures. Times are warm, on one thread, and cover set-up
 * and solve. The paper does not give its start, so both zeros and ones are run.
 */
public final class TableSuite implements Suite {
    private static final String KERNELS_CASE = "kernels";

    private static final String PAPER_RATIO = "paper's ratio";
    private static final String SAME_RATIO = "npm-normal-cg / vmnpm";
    private static final String BEST_RATIO = "npm / vmnpm";
    private static final int LARGEST = 1_900;
    private static final Settings SETTINGS = Settings.builder().threads(1).build();

    @Override
    public String description() {
        return "Table 5.1 of Parente, Lotito and Solodov: NPM against VMNPM";
    }

    @Override
    public void run(Run run) throws IOException {
        double budget = run.option("seconds", 0.05);
        // This case comes first, and is long, so that it also warms the JVM for the others.
        run.measure(KERNELS_CASE, () -> compareKernels(new Timing(3, 2, 5)));
        for (int k = PublishedTable.SIZES.size() - 1; k >= 0; k--) {
            int index = k;
            for (PublishedTable block : PublishedTable.BLOCKS) {
                String name = block.phi() + " n=" + PublishedTable.SIZES.get(index);
                run.measure(name, () -> compareMethods(block, index, new Timing(budget, budget, 3)));
            }
        }
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        Results table = results.filter(row -> !row.caseName().equals(KERNELS_CASE));
        table.groupBy(Row.SUBJECT).forEach((subject, rows) -> {
            report.line(subject);
            report.table(
                    rows,
                    "n",
                    "paper's npm",
                    "npm",
                    "paper's vmnpm",
                    "vmnpm",
                    Row.SECONDS,
                    PAPER_RATIO,
                    SAME_RATIO,
                    BEST_RATIO,
                    "auto / vmnpm");
        });
        report.line("VMNPM at n = " + LARGEST + ", from zeros");
        report.table(
                results.where(Row.CASE, KERNELS_CASE).speedUpOver("scalar"),
                Row.SUBJECT,
                Row.SECONDS,
                Results.SPEED_UP);
        report.plot(
                "table-ratios",
                Plots.ratioLines(
                        "Time of NPM over time of VMNPM (bump, from ones)",
                        ratios(table.where(Row.SUBJECT, Nonlinearity.BUMP + " from ones")),
                        Axis.linear("n", "unknowns"),
                        "ratio",
                        "times as long as VMNPM"));
    }

    private static Results ratios(Results block) {
        List<Row> rows = new ArrayList<>();
        for (String column : List.of(SAME_RATIO, PAPER_RATIO, BEST_RATIO)) {
            block.rows()
                    .forEach(row ->
                            rows.add(Row.of(column).with("n", row.text("n")).with("ratio", row.text(column))));
        }
        return new Results(rows);
    }

    private static List<Row> compareKernels(Timing timing) {
        Equations problem = Family.LOWER_ARROW.generate(LARGEST).equations(Nonlinearity.BUMP);
        Settings scalar = SETTINGS.toBuilder().kernels(Kernels.SCALAR).build();
        double[] seconds = timing.medians(
                () -> solve(problem, EquationMethod.VMNPM, SETTINGS, 0),
                () -> solve(problem, EquationMethod.VMNPM, scalar, 0));
        return List.of(
                Row.of("vector").with(Row.SECONDS, seconds[0]), Row.of("scalar").with(Row.SECONDS, seconds[1]));
    }

    private static List<Row> compareMethods(PublishedTable block, int index, Timing timing) {
        int size = PublishedTable.SIZES.get(index);
        Equations problem = Family.LOWER_ARROW.generate(size).equations(block.phi());
        List<Row> rows = new ArrayList<>();
        for (int start = 0; start <= 1; start++) {
            rows.add(measure(Row.of(block.phi() + (start == 0 ? " from zeros" : " from ones")), problem, start, timing)
                    .with("n", size)
                    .with("paper's npm", PublishedTable.NPM_ITERATIONS)
                    .with("paper's vmnpm", block.vmnpmIterations().get(index))
                    .with(PAPER_RATIO, block.timeRatios().get(index)));
        }
        return rows;
    }

    private static Row measure(Row row, Equations problem, double start, Timing timing) {
        double[] seconds = timing.medians(
                () -> solve(problem, EquationMethod.VMNPM, SETTINGS, start),
                () -> solve(problem, EquationMethod.NPM_NORMAL_CG, SETTINGS, start),
                () -> solve(problem, EquationMethod.NPM, SETTINGS, start),
                () -> solve(problem, EquationMethod.AUTO, SETTINGS, start));
        return row.with(
                        "npm",
                        solve(problem, EquationMethod.NPM, SETTINGS, start).iterations())
                .with(
                        "vmnpm",
                        solve(problem, EquationMethod.VMNPM, SETTINGS, start).iterations())
                .with(Row.SECONDS, seconds[0])
                .with(SAME_RATIO, seconds[1] / seconds[0])
                .with(BEST_RATIO, seconds[2] / seconds[0])
                .with("auto / vmnpm", seconds[3] / seconds[0]);
    }

    private static Result solve(Equations problem, EquationMethod method, Settings settings, double start) {
        double[] z = new double[problem.size()];
        Arrays.fill(z, start);
        try (EquationSolver solver = new EquationSolver(problem, method, settings)) {
            Result result = solver.solve(z);
            if (!result.isSolved()) {
                throw new IllegalStateException(result.toString());
            }
            return result;
        }
    }
}
