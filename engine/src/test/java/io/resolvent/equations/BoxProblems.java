package io.resolvent.equations;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.Random;

/** Variational inequalities for the tests, and a check of an answer that shares no code with the solver. */
final class BoxProblems {
    static final double INF = Double.POSITIVE_INFINITY;

    private BoxProblems() {}

    static double[] filled(int n, double value) {
        double[] vector = new double[n];
        Arrays.fill(vector, value);
        return vector;
    }

    static CsrMatrix dense(double[]... rows) {
        CsrBuilder builder = CsrMatrix.builder(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                if (rows[i][j] != 0) {
                    builder.add(i, j, rows[i][j]);
                }
            }
        }
        return builder.build();
    }

    /** The Laplacian of a line or a square, plus a skew part of the given size. */
    static CsrMatrix grid(int side, int dimensions, double skew) {
        int n = dimensions == 1 ? side : side * side;
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int stride = 1; stride < n; stride *= side) {
            for (int i = 0; i < n; i++) {
                builder.add(i, i, 2);
                if (i / stride % side > 0) {
                    builder.add(i, i - stride, -1 - skew).add(i - stride, i, -1 + skew);
                }
            }
        }
        return builder.build();
    }

    /** A random skew-symmetric matrix: monotone, with nothing on its diagonal. */
    static CsrMatrix skew(int n, Random random) {
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int k = 0; k < 3 * n; k++) {
            int i = random.nextInt(n);
            int j = (i + 1 + random.nextInt(n - 1)) % n;
            double value = random.nextGaussian();
            builder.add(i, j, value).add(j, i, -value);
        }
        return builder.build();
    }

    static CsrMatrix withScaledRows(CsrMatrix matrix, double[] scales) {
        CsrBuilder builder = CsrMatrix.builder(matrix.rows(), matrix.rows());
        matrix.forEach((i, j, value) -> builder.add(i, j, scales[i] * value));
        return builder.build();
    }

    static SmoothMap mapOf(CsrMatrix h, Nonlinearity phi) {
        return (z, value) -> {
            h.multiply(z, value);
            Arrays.setAll(value, i -> value[i] + phi.value(z[i]));
            return true;
        };
    }

    /**
     * Gives a problem bounds of every kind, and the right-hand side at which a random point solves it. Some of the bounds
     * that hold there are degenerate.
     */
    static Equations plant(Equations problem, SmoothMap map, Random random) {
        int n = problem.size();
        double[] z = random.doubles(n, -1, 1).toArray();
        double[] lower = new double[n];
        double[] upper = new double[n];
        double[] b = new double[n];
        map.evaluate(z, b);
        for (int i = 0; i < n; i++) {
            lower[i] = z[i] - new double[] {0, random.nextDouble(), INF}[random.nextInt(3)];
            upper[i] = z[i] + new double[] {0, random.nextDouble(), INF}[random.nextInt(3)];
            double push = Math.abs(b[i]) * Math.max(0, random.nextGaussian() + 0.5);
            b[i] += lower[i] == z[i] ? -push : upper[i] == z[i] ? push : 0;
        }
        return problem.withRightHandSide(b).withBounds(lower, upper);
    }

    static Result solve(Equations problem, double[] z) {
        try (var solver = new EquationSolver(problem, Settings.defaults())) {
            return solver.solve(z);
        }
    }

    /** Solves from the start in z, and checks the bounds exactly and the residual against the default tolerance. */
    static Result assertSolves(Equations problem, SmoothMap map, double[] z) {
        Result result = solve(problem, z);
        assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        double[] b = problem.rightHandSide();
        double[] value = new double[z.length];
        assertThat(map.evaluate(z, value)).isTrue();
        double residual = 0;
        double scale = 0;
        for (int i = 0; i < z.length; i++) {
            assertThat(z[i]).isBetween(lower[i], upper[i]);
            double excess = value[i] - b[i];
            residual = Math.hypot(residual, Math.min(Math.abs(excess), excess > 0 ? z[i] - lower[i] : upper[i] - z[i]));
            scale = Math.hypot(scale, b[i]);
        }
        assertThat(residual).isLessThanOrEqualTo(1.01 * (1e-7 + 1e-10 * scale));
        return result;
    }

    static Result assertSolves(Equations linear, CsrMatrix m, double[] z) {
        return assertSolves(linear, mapOf(m, Nonlinearity.NONE), z);
    }
}
