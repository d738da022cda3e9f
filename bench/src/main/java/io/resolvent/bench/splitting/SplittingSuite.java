package io.resolvent.bench.splitting;

import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.bench.harness.Suite;
import io.resolvent.metric.Metric;
import io.resolvent.proximal.ProximalMethod;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SubproblemSolver;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Four groups of cases: {@code cost} of an iteration, variable against fixed {@code metric}, {@code inexact} against exact
 * subproblems, and the {@code choice} of a method. The option {@code limit} is the seconds that a solve may take.
 */
public final class SplittingSuite implements Suite {
    private static final int N = 1_000;

    /** The units of a badly scaled problem's rows and columns range over twice this many powers of ten. */
    private static final double BAD_DECADES = 1.5;

    @Override
    public String description() {
        return "The decomposition methods: iteration cost, variable metrics, inexact subproblems, and which to choose";
    }

    @Override
    public void run(Run run) throws IOException {
        for (int threads = 1; threads <= 2; threads++) {
            for (int n : new int[] {5_000, 50_000, 500_000}) {
                int team = threads;
                run.measure("cost threads=" + threads + " n=" + n, () -> IterationCost.measure(n, team));
            }
        }
        Contest contest = new Contest(run.option("limit", 1), 2);
        for (double decades : new double[] {0, BAD_DECADES}) {
            String scaling = decades == 0 ? " well scaled" : " badly scaled";
            run.measure("metric qp" + scaling, () -> metrics(contest, new Problems().program(N, true, decades)));
            run.measure("metric lasso" + scaling, () -> metrics(contest, new Problems().lasso(N, decades)));
            run.measure("metric lcp" + scaling, () -> metrics(contest, new Problems().equation(N, decades)));
            run.measure("inexact qp" + scaling, () -> accuracies(contest, new Problems().program(N, true, decades)));
            run.measure("inexact lcp" + scaling, () -> accuracies(contest, new Problems().equation(N, decades)));
        }
        choice(run, contest, "qp", () -> new Problems().program(N, true, 0));
        choice(run, contest, "lp", () -> new Problems().program(N, false, 0));
        choice(run, contest, "lasso", () -> new Problems().lasso(N, 0));
        choice(run, contest, "denoising", () -> new Problems().denoising(4 * N));
        choice(run, contest, "game", () -> new Problems().game(50));
        choice(run, contest, "inequality", () -> new Problems().inequality(N));
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        Results costs = results.filter(row -> row.caseName().startsWith("cost"));
        report.table(costs, Row.CASE, Row.SUBJECT, IterationCost.PER_UNKNOWN, IterationCost.SHARE);
        report.table(
                results.filter(row -> !row.caseName().startsWith("cost")),
                Row.CASE,
                Row.SUBJECT,
                Contest.STATUS,
                Contest.ITERATIONS,
                Row.SECONDS,
                Contest.RESIDUAL);
        Results oneThread = costs.where(IterationCost.THREADS, "1");
        if (!oneThread.rows().isEmpty()) {
            double n = Arrays.stream(oneThread.numbers(IterationCost.N)).max().orElseThrow();
            Results largest = oneThread.filter(row -> row.number(IterationCost.N) == n);
            double median = Statistics.median(largest.numbers(Row.SECONDS));
            Results speeds = largest.map(row -> Row.of(Row.OURS)
                    .with(Row.CASE, row.subject())
                    .with(Results.SPEED_UP, median / row.number(Row.SECONDS)));
            report.plot(
                    "iteration",
                    Plots.ratios(
                            "One iteration on one thread, at " + (long) n + " unknowns",
                            speeds,
                            "times as fast as the median method"));
        }
    }

    private static List<Row> metrics(Contest contest, SplittingProblem problem) {
        return List.of(
                contest.enter("admm, fixed", problem, SplittingMethod.ADMM.withMetricChangeBound(1)),
                contest.enter("admm", problem, SplittingMethod.ADMM),
                contest.enter("vm-padmm", problem, SplittingMethod.VM_PADMM),
                contest.enter("hpdm", problem, SplittingMethod.HPDM),
                contest.enter("vmhpdm", problem, SplittingMethod.VMHPDM));
    }

    private static List<Row> metrics(Contest contest, Problems.Equation problem) {
        return List.of(
                contest.enter("hippm", problem.operator(), ProximalMethod.HIPPM),
                contest.enter("vmhippm", problem.operator(), vmhippm(problem)));
    }

    private static List<Row> accuracies(Contest contest, SplittingProblem problem) {
        SplittingMethod gradients = SplittingMethod.VM_PADMM.withSubproblemSolver(SubproblemSolver.ITERATIVE);
        return List.of(
                contest.enter("vm-padmm, inexact", problem, gradients),
                contest.enter("vm-padmm, exact", problem, gradients.withSubproblemTolerance(0)),
                contest.enter("vm-padmm, factorised", problem, SplittingMethod.VM_PADMM),
                contest.enter("vmhpdm, inexact", problem, SplittingMethod.VMHPDM),
                contest.enter("vmhpdm, exact", problem, SplittingMethod.VMHPDM.withSubproblemTolerance(0)));
    }

    private static List<Row> accuracies(Contest contest, Problems.Equation problem) {
        return List.of(
                contest.enter("vmhippm, inexact", problem.operator(), vmhippm(problem)),
                contest.enter(
                        "vmhippm, exact", problem.operator(), vmhippm(problem).withErrorTolerance(0)));
    }

    private static ProximalMethod vmhippm(Problems.Equation problem) {
        return ProximalMethod.HIPPM.withMetric(Metric.diagonal(problem.diagonal()));
    }

    private static void choice(Run run, Contest contest, String kind, Supplier<SplittingProblem> source)
            throws IOException {
        run.measure("choice " + kind, () -> {
            SplittingProblem problem = source.get();
            return SplittingMethod.names().stream()
                    .filter(name -> !name.equals("auto"))
                    .map(name -> contest.enter(name, problem, SplittingMethod.named(name)))
                    .toList();
        });
    }
}
