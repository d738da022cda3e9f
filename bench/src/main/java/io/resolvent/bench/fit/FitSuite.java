package io.resolvent.bench.fit;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Peer;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.FitProblem;
import io.resolvent.fit.FitSolver;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The default method beside scikit-learn: the objectives on every data set, and the warm time of the lasso and of L1
 * logistic regression. The peer is told the optimum, and has only to come within 1e-6 of it, which we must also prove.
 * liblinear penalises an intercept, so its problems have none.
 */
public final class FitSuite implements Suite {
    private static final String PEER = "scikit-learn";
    private static final String ONE_THREAD = "resolvent, 1 thread";
    private static final String TWO_THREADS = "resolvent, 2 threads";
    private static final String OBJECTIVE = "objective";
    private static final String EXCESS = "excess over the peer";
    private static final String COMPARED = "objective ";
    private static final Settings ONE = Settings.builder().threads(1).build();
    private static final Settings TWO = Settings.builder().threads(2).build();
    private static final Settings EXACT =
            Settings.builder().tolerance(0).relativeTolerance(1e-10).build();

    private static final Objective LASSO = Objective.of(Loss.SQUARED).withIntercept(true);
    private static final Objective LOGISTIC = Objective.of(Loss.LOGISTIC);

    private static final List<Map.Entry<String, Objective>> MODELS = List.of(
            Map.entry("lasso", LASSO.withL1(1e-3)),
            Map.entry("elastic net", LASSO.withL1(1e-3).withL2(1e-3)),
            Map.entry("ridge", LASSO.withL2(1e-3)),
            Map.entry("l1 logistic", LOGISTIC.withL1(1e-3)),
            Map.entry("l2 logistic", LOGISTIC.withL2(1e-3).withIntercept(true)),
            Map.entry("svm", Objective.of(Loss.HINGE).withL2(1e-3)));

    @Override
    public String description() {
        return "Model fitting: objectives and times beside scikit-learn";
    }

    @Override
    public void run(Run run) throws IOException {
        Optional<Peer> peer = run.peers()
                .python(
                        "sklearn_fit.py",
                        "sklearn",
                        "python3-sklearn",
                        Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        for (String name : List.of("a9a", "mushrooms", "phishing")) {
            Path file = run.data("libsvm/" + name + ".gz");
            for (Objective objective : List.of(LASSO, LOGISTIC)) {
                for (int divisor : new int[] {10, 100, 1000}) {
                    String model = objective.loss() == Loss.SQUARED ? " lasso /" : " logistic /";
                    run.measure(name + model + divisor, () -> race(file, objective, divisor, run, peer));
                }
            }
        }
        for (Path file : run.dataFiles("libsvm", ".gz")) {
            Samples samples = Libsvm.read(file).samples();
            boolean twoClasses = Arrays.stream(samples.labels()).distinct().count() == 2;
            for (Map.Entry<String, Objective> model : MODELS) {
                if (twoClasses || !model.getValue().loss().isClassification()) {
                    String name = COMPARED + file.getFileName().toString().replace(".gz", " ") + model.getKey();
                    run.measure(name, () -> compare(file, FitProblem.of(samples, model.getValue()), peer));
                }
            }
        }
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        Results compared = results.filter(row -> row.caseName().startsWith(COMPARED));
        report.table(compared, Row.CASE, Row.SUBJECT, OBJECTIVE, EXCESS);
        Arrays.stream(compared.numbers(EXCESS))
                .max()
                .ifPresent(worst -> report.figure("greatest relative " + EXCESS, worst));
        Results raced =
                results.filter(row -> !row.caseName().startsWith(COMPARED)).speedUpOver(PEER);
        report.table(raced, Row.CASE, Row.SUBJECT, Row.SECONDS, Results.SPEED_UP, "way");
        double[] speedUps = raced.where(Row.SUBJECT, ONE_THREAD).numbers(Results.SPEED_UP);
        if (speedUps.length > 0) {
            report.figure("geometric mean speed-up on one thread", Statistics.geometricMean(speedUps));
            report.figure(
                    "least speed-up on one thread",
                    Arrays.stream(speedUps).min().orElseThrow());
            Results ours = raced.filter(row -> !row.subject().equals(PEER));
            report.plot(
                    "fit-sklearn",
                    Plots.bars(
                            "Set-up and fit against scikit-learn's best",
                            ours,
                            Axis.linear(Results.SPEED_UP, "speed-up")));
        }
    }

    private static List<Row> compare(Path file, FitProblem problem, Optional<Peer> peer) throws IOException {
        double ours = solve(problem, ONE).objective().orElseThrow();
        Row row = Row.of(ONE_THREAD).with(OBJECTIVE, ours);
        if (peer.isEmpty()) {
            return List.of(row);
        }
        Row theirs = ask(peer.get(), file, problem.objective());
        return List.of(row.with(EXCESS, ours / theirs.number(OBJECTIVE) - 1), theirs);
    }

    /** Times a fit whose L1 penalty is the one that zeroes every weight, divided as given. */
    private static List<Row> race(Path file, Objective unpenalised, int divisor, Run run, Optional<Peer> peer)
            throws IOException {
        Samples samples = Libsvm.read(file).samples();
        Objective objective;
        try (var solver = new FitSolver(FitProblem.of(samples, unpenalised), ONE)) {
            objective = unpenalised.withL1(solver.zeroingL1() / divisor);
        }
        double budget = run.option("seconds", 0.5);
        double[] seconds = new Timing(run.option("warm-up", 1), budget, 5)
                .medians(
                        () -> solve(FitProblem.of(samples, objective), ONE),
                        () -> solve(FitProblem.of(samples, objective), TWO));
        List<Row> rows = new ArrayList<>(List.of(
                Row.of(ONE_THREAD).with(Row.SECONDS, seconds[0]),
                Row.of(TWO_THREADS).with(Row.SECONDS, seconds[1])));
        if (peer.isPresent()) {
            double optimum =
                    solve(FitProblem.of(samples, objective), EXACT).objective().orElseThrow();
            rows.add(ask(peer.get(), file, objective, optimum * (1 + 1e-6), budget / 4));
        }
        return rows;
    }

    private static Row ask(Peer peer, Path file, Objective objective, Object... timing) throws IOException {
        List<Object> arguments = new ArrayList<>(
                List.of(file, objective.loss(), objective.l1(), objective.l2(), objective.hasIntercept()));
        arguments.addAll(List.of(timing));
        return peer.row(arguments.toArray());
    }

    private static Result solve(FitProblem problem, Settings settings) {
        try (var solver = new FitSolver(problem, settings)) {
            Result result = solver.solve(new double[problem.coefficientCount()]);
            if (!result.isSolved()) {
                throw new IllegalStateException(problem.objective() + " is not solved: " + result);
            }
            return result;
        }
    }
}
