package io.resolvent.examples;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import java.util.Random;
import java.util.stream.IntStream;

/** Recovers a sparse signal from fewer measurements than unknowns, by minimising {@code ‖A x − b‖²/2 + λ ‖x‖₁}. */
public final class Lasso {
    private Lasso() {}

    static Result solve(CsrMatrix a, double[] b, double lambda, double[] x) {
        var problem = SplittingProblem.composite(
                Functions.l1(a.columns(), lambda),
                LinearMap.of(a),
                Functions.squaredL2(a.rows(), 1).translate(b));
        try (var solver = new SplittingSolver(problem, Settings.defaults())) {
            return solver.solve(x);
        }
    }

    /** Returns 60 random measurements of 200 unknowns. */
    static CsrMatrix measurements() {
        Random random = new Random(1);
        var builder = CsrMatrix.builder(60, 200);
        for (int entry = 0; entry < 3_000; entry++) {
            builder.add(random.nextInt(60), random.nextInt(200), random.nextGaussian());
        }
        return builder.build();
    }

    /** Returns what they show of a signal with three spikes. */
    static double[] observations(CsrMatrix a) {
        double[] signal = new double[a.columns()];
        signal[17] = 2;
        signal[80] = -1;
        signal[143] = 3;
        double[] b = new double[a.rows()];
        a.multiply(signal, b);
        return b;
    }

    public static void main(String[] args) {
        CsrMatrix a = measurements();
        double[] x = new double[a.columns()];
        System.out.println(solve(a, observations(a), 0.5, x));
        IntStream.range(0, x.length).filter(j -> x[j] != 0).forEach(j -> System.out.printf("x[%d] = %.3f%n", j, x[j]));
    }
}
