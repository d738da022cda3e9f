package io.resolvent.bench.scaling;

import io.resolvent.datasets.GeneratedProblem;
import io.resolvent.equations.EquationMethod;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.Arrays;

/** Solves a generated problem from zero, with a set-up of its own each time. */
record Solves(Equations problem, EquationMethod method) {
    static Solves of(GeneratedProblem generated, EquationMethod method) {
        boolean homogeneous = Arrays.stream(generated.rightHandSide()).allMatch(b -> b == 0);
        Nonlinearity phi = homogeneous ? Nonlinearity.BUMP : Nonlinearity.CUBIC;
        return new Solves(generated.equations(generated.isComplementarity() ? Nonlinearity.NONE : phi), method);
    }

    Result run(Settings settings) {
        try (EquationSolver solver = new EquationSolver(problem, method, settings)) {
            return solver.solve(new double[problem.size()]);
        }
    }

    Runnable on(int threads) {
        Settings settings = Settings.builder().threads(threads).build();
        return () -> {
            Result result = run(settings);
            if (!result.isSolved()) {
                throw new IllegalStateException(result.toString());
            }
        };
    }

    /** Returns the times between the monitor's calls in a solve of at most so many iterations. */
    double[] iterationSeconds(int threads, int iterations) {
        double[] clock = new double[iterations + 1];
        Result result = run(Settings.builder()
                .threads(threads)
                .maxIterations(iterations)
                .monitor(progress -> clock[progress.iteration()] = progress.seconds())
                .build());
        double[] seconds = new double[result.iterations()];
        Arrays.setAll(seconds, k -> clock[k + 1] - clock[k]);
        return seconds;
    }
}
