package io.resolvent.bench.fit;

import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Timing;
import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.FitProblem;
import io.resolvent.fit.FitSolver;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Times one model on one data set, at L1 penalties that are the one which zeroes every weight over some divisors. The peer
 * is told the optimum, and has only to come within 1e-6 of it, which we must also prove. It is started once for them all.
 */
final class Race {
    static final Settings ONE_THREAD = Settings.builder().threads(1).build();

    private static final Settings EXACT =
            ONE_THREAD.toBuilder().tolerance(0).relativeTolerance(1e-10).build();

    /** A late recompilation can slow our solves tenfold for most of a second. Their median is over longer than that. */
    private static final int OUTLASTING = 5;

    private final Run run;
    private final Path file;
    private final Objective unpenalised;
    private final List<Integer> divisors;
    private final List<FitProblem> problems = new ArrayList<>();
    private List<Row> peerRows = List.of();

    Race(Run run, Path file, Objective unpenalised, List<Integer> divisors) {
        this.run = run;
        this.file = file;
        this.unpenalised = unpenalised;
        this.divisors = divisors;
    }

    static Result solve(FitProblem problem, Settings settings) {
        try (var solver = new FitSolver(problem, settings)) {
            Result result = solver.solve(new double[problem.coefficientCount()]);
            if (!result.isSolved()) {
                throw new IllegalStateException(problem.objective() + " is not solved: " + result);
            }
            return result;
        }
    }

    List<Row> rows(int divisor, ScikitLearn peer) throws IOException {
        double budget = run.option("seconds", 0.3);
        if (problems.isEmpty()) {
            prepare(peer, budget / 4);
        }
        int index = divisors.indexOf(divisor);
        FitProblem problem = problems.get(index);
        double seconds = new Timing(run.option("warm-up", 1), OUTLASTING * budget, 5)
                .median(() -> solve(FitProblem.of(problem.samples(), problem.objective()), ONE_THREAD));
        Row ours = Row.of(Row.OURS).with(Row.SECONDS, seconds);
        if (peerRows.isEmpty()) {
            return List.of(ours);
        }
        Row theirs = peerRows.get(index);
        return List.of(ours, theirs.solved(Double.isFinite(theirs.number(Row.SECONDS))));
    }

    private void prepare(ScikitLearn peer, double budget) throws IOException {
        Samples samples = Libsvm.read(file).samples();
        try (var solver = new FitSolver(FitProblem.of(samples, unpenalised), ONE_THREAD)) {
            double top = solver.zeroingL1();
            divisors.forEach(divisor -> problems.add(FitProblem.of(samples, unpenalised.withL1(top / divisor))));
        }
        // The compiler gets its first sight of the code here, and catches up while the peer starts.
        new Timing(run.option("warm-up", 0.7), 0, 1)
                .median(() -> problems.forEach(problem -> solve(problem, ONE_THREAD)));
        peerRows = peer.fit(
                file,
                budget,
                problems.stream()
                        .map(problem -> ScikitLearn.describe(
                                problem.objective(),
                                solve(problem, EXACT).objective().orElseThrow() * (1 + 1e-6)))
                        .toList());
    }
}
