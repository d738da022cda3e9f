package io.resolvent.bench.scaling;

import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.Family;
import io.resolvent.equations.EquationMethod;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Whole solves, set-up included: on more threads, on too many, beside a busy thread, and while profiled. */
final class ThreadCases {
    private static final String THREADS = "threads ";
    private static final String CROWDED = "crowded ";
    private static final String PROFILED = "profiled ";
    private static final String WARM_UP = THREADS + "warm-up";
    private static final String ALONE = "1 thread";
    private static final Timing TIMING = new Timing(0.6, 0.6, 5);

    private record Case(Family family, int size, EquationMethod method) {
        Solves solves() {
            return Solves.of(family.generate(size), method);
        }

        String name() {
            return family.label() + ":" + size + " " + method;
        }
    }

    private static final List<Case> CASES = List.of(
            new Case(Family.LOWER_ARROW, 300, EquationMethod.VMNPM),
            new Case(Family.LOWER_ARROW, 1_900, EquationMethod.VMNPM),
            new Case(Family.CONVECTION_DIFFUSION_2D, 4_096, EquationMethod.AUTO),
            new Case(Family.CONVECTION_DIFFUSION_2D, 16_900, EquationMethod.AUTO),
            new Case(Family.CONVECTION_DIFFUSION_2D, 250_000, EquationMethod.AUTO),
            new Case(Family.CONVECTION_DOMINATED_3D, 64_000, EquationMethod.AUTO),
            new Case(Family.RANDOM_SPARSE, 5_000, EquationMethod.AUTO),
            new Case(Family.RANDOM_SPARSE, 100_000, EquationMethod.AUTO));

    private ThreadCases() {}

    static void run(Run run) throws IOException {
        // The compiler needs a core for some seconds, which a second thread must not be measured against.
        run.measure(WARM_UP, () -> {
            CASES.forEach(problem -> TIMING.median(problem.solves().on(1)));
            return List.of();
        });
        for (Case problem : CASES) {
            run.measure(THREADS + problem.name(), () -> onThreads(problem.solves(), ScalingSuite.threadCounts()));
        }
        for (Case problem : List.of(CASES.get(1), CASES.get(3))) {
            run.measure(CROWDED + problem.name(), () -> crowded(problem.solves()));
        }
        for (Case problem : CASES.subList(0, 4)) {
            run.measure(PROFILED + problem.name(), () -> profiled(problem.solves()));
        }
    }

    static void report(Results results, Report report) throws IOException {
        Results threads = results.filter(row -> row.caseName().startsWith(THREADS));
        for (String prefix : List.of(THREADS, CROWDED, PROFILED)) {
            Results rows =
                    results.filter(row -> row.caseName().startsWith(prefix)).speedUpOver(ALONE);
            report.table(rows, Row.CASE, Row.SUBJECT, Row.SECONDS, Results.SPEED_UP);
        }
        report.plot(
                "speed-up",
                Plots.ratios(
                        "Whole solves on several threads",
                        threads.speedUpOver(ALONE)
                                .filter(row -> !row.subject().equals(ALONE))
                                .map(row -> row.with(Row.CASE, row.caseName().substring(THREADS.length()))),
                        "times as fast as on one thread"));
    }

    private static List<Row> onThreads(Solves solves, List<Integer> counts) {
        double[] seconds = TIMING.medians(counts.stream().map(solves::on).toArray(Runnable[]::new));
        List<Row> rows = new ArrayList<>();
        for (int t = 0; t < seconds.length; t++) {
            int threads = counts.get(t);
            rows.add(Row.of(threads == 1 ? ALONE : threads + " threads")
                    .with("threads", threads)
                    .with(Row.SECONDS, seconds[t]));
        }
        return rows;
    }

    /** One core is taken by a thread that never yields, and the solver is asked for all of them and for far more. */
    private static List<Row> crowded(Solves solves) throws InterruptedException {
        AtomicBoolean done = new AtomicBoolean();
        Thread busy = new Thread(() -> {
            while (!done.get()) {
                Thread.onSpinWait();
            }
        });
        busy.start();
        try {
            int cores = Runtime.getRuntime().availableProcessors();
            return onThreads(solves, List.of(1, Math.max(2, cores), 32 * cores));
        } finally {
            done.set(true);
            busy.join();
        }
    }

    private static List<Row> profiled(Solves solves) {
        Settings plain = Settings.builder().threads(1).build();
        Settings profiled = plain.toBuilder().profile(true).build();
        double[] seconds = TIMING.medians(() -> solves.run(plain), () -> solves.run(profiled));
        return List.of(
                Row.of(ALONE).with(Row.SECONDS, seconds[0]), Row.of("profiled").with(Row.SECONDS, seconds[1]));
    }
}
