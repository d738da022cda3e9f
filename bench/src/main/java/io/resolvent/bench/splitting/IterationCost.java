package io.resolvent.bench.splitting;

import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.solve.ProfileEntry;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import java.util.List;
import java.util.stream.Stream;

/** The time of one iteration of each method that solves no linear system, and the share of it that is in kernels. */
final class IterationCost {
    static final String N = "n";
    static final String THREADS = "threads";
    static final String SHARE = "in kernels";
    static final String PER_UNKNOWN = "ns per unknown";

    private static final List<String> EXPLICIT =
            List.of("linearized-admm", "bd-tseng", "bd-convex", "extragradient", "forward-backward-forward");
    private static final List<String> BY_RESOLVENTS =
            List.of("bd-exact", "hpdm", "vmhpdm", "chen-teboulle", "min-max", "projection-proximal");

    /** Unknowns times iterations of one timed solve. */
    private static final int WORK = 6_000_000;

    private static final int SOLVES = 3;

    private IterationCost() {}

    static List<Row> measure(int n, int threads) {
        SplittingProblem withQuadratic = new Problems().firstOrder(n, true);
        SplittingProblem closedForm = new Problems().firstOrder(n, false);
        return Stream.concat(
                        EXPLICIT.stream().map(name -> measure(name, withQuadratic, threads)),
                        BY_RESOLVENTS.stream().map(name -> measure(name, closedForm, threads)))
                .toList();
    }

    private static Row measure(String name, SplittingProblem problem, int threads) {
        int n = problem.blockSizes()[0];
        Settings settings = Settings.builder()
                .threads(threads)
                .tolerance(0)
                .maxIterations(WORK / n)
                .profile(true)
                .build();
        double[] seconds = new double[SOLVES];
        double[] shares = new double[SOLVES];
        try (var solver = new SplittingSolver(problem, SplittingMethod.named(name), settings)) {
            solver.solve(new double[n]); // Warms the code, and takes the set-up's kernels out of the profile.
            for (int s = 0; s < SOLVES; s++) {
                Result result = solver.solve(new double[n]);
                seconds[s] = result.solveSeconds() / result.iterations();
                shares[s] = inKernels(result) / result.solveSeconds();
            }
        }
        Row row = Row.of(name)
                .with(N, n)
                .with(THREADS, threads)
                .with(Row.SECONDS, Statistics.median(seconds))
                .with(PER_UNKNOWN, Statistics.median(seconds) / n * 1e9);
        // Blocks that run side by side each count their own time, so a share means something on one thread only.
        return threads == 1 ? row.with(SHARE, Statistics.median(shares)) : row;
    }

    private static double inKernels(Result result) {
        return result.profile().stream()
                .filter(entry -> !entry.isPhase())
                .mapToDouble(ProfileEntry::seconds)
                .sum();
    }
}
