package io.resolvent.bench.splitting;

import io.resolvent.bench.harness.Row;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.proximal.Inclusion;
import io.resolvent.proximal.ProximalMethod;
import io.resolvent.proximal.ProximalSolver;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import java.time.Duration;
import java.util.function.Supplier;

/** Solves from zero to a certificate of 1e-6 on one thread, and reports iterations and the time with the set-up. */
final class Contest {
    static final String STATUS = "status";
    static final String ITERATIONS = "iterations";
    static final String RESIDUAL = "residual";

    private static final int MOST_SOLVES = 10;

    private final double limit;
    private final Settings settings;

    /** The seconds of solving that the kernels still need to be compiled. */
    private double warmUpLeft;

    /** Sets the seconds after which a solve is given up, and those for which the first entry warms the JVM. */
    Contest(double limit, double warmUp) {
        warmUpLeft = warmUp;
        this.limit = limit;
        settings = Settings.builder()
                .threads(1)
                .tolerance(1e-6)
                .timeLimit(Duration.ofNanos((long) (limit * 1e9)))
                .build();
    }

    Row enter(String subject, SplittingProblem problem, SplittingMethod method) {
        try {
            return fastest(subject, () -> {
                try (var solver = new SplittingSolver(problem, method, settings)) {
                    return solver.solve(new double[problem.blockSizes()[0]]);
                }
            });
        } catch (IllegalArgumentException doesNotFit) {
            return Row.of(subject).with(STATUS, "refused");
        }
    }

    Row enter(String subject, MonotoneOperator operator, ProximalMethod method) {
        return fastest(subject, () -> {
            try (var solver = new ProximalSolver(Inclusion.of(operator), method, settings)) {
                return solver.solve(new double[operator.dimension()]);
            }
        });
    }

    /** Repeats a solve for as long as the limit allows, so that the fastest one is a warm one. */
    private Row fastest(String subject, Supplier<Result> solve) {
        while (warmUpLeft > 0) {
            warmUpLeft -= seconds(solve.get());
        }
        Result best = solve.get();
        double spent = seconds(best);
        for (int solves = 1; solves < MOST_SOLVES && spent < limit; solves++) {
            Result next = solve.get();
            spent += seconds(next);
            best = seconds(next) < seconds(best) ? next : best;
        }
        return Row.of(subject)
                .with(STATUS, best.status())
                .with(ITERATIONS, best.iterations())
                .with(Row.SECONDS, seconds(best))
                .with(RESIDUAL, best.residual());
    }

    private static double seconds(Result result) {
        return result.setupSeconds() + result.solveSeconds();
    }
}
