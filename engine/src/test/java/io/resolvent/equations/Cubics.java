package io.resolvent.equations;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Jacobian;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Systems {@code H z + phi(z) = b} for the tests, and residuals recomputed in plain loops. */
final class Cubics {
    static final Settings ONE_THREAD = Settings.builder().threads(1).build();

    private Cubics() {}

    /** Central differences for convection and diffusion on a square grid; the Laplacian at Péclet number 0. */
    static CsrMatrix grid(int side, double peclet) {
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            builder.add(i, i, 4);
            for (int stride : new int[] {1, side}) {
                if (i / stride % side > 0) {
                    builder.add(i, i - stride, -1 - peclet).add(i - stride, i, -1 + peclet);
                }
            }
        }
        return builder.build();
    }

    /** The Laplacian with no flux through the boundary, whose null space holds the constants. */
    static CsrMatrix singularLaplacian(int side) {
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        grid(side, 0).forEach((i, j, value) -> builder.add(i, j, value).add(i, i, -value));
        return builder.build();
    }

    /** A random skew-symmetric matrix, with nothing on its diagonal. */
    static CsrMatrix skew(int size) {
        Random random = new Random(size);
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int k = 0; k < 3 * size; k++) {
            int i = random.nextInt(size);
            int j = (i + 1 + random.nextInt(size - 1)) % size;
            double value = random.nextGaussian();
            builder.add(i, j, value).add(j, i, -value);
        }
        return builder.build();
    }

    static CsrMatrix scaled(CsrMatrix matrix, double[] rows, double[] columns) {
        CsrBuilder builder = CsrMatrix.builder(matrix.rows(), matrix.columns());
        matrix.forEach((i, j, value) -> builder.add(i, j, value * (rows[i] * columns[j])));
        return builder.build();
    }

    static CsrMatrix scaled(CsrMatrix matrix, double factor) {
        return scaled(matrix, filled(matrix.rows(), factor), filled(matrix.rows(), 1));
    }

    static double[] filled(int size, double value) {
        return DoubleStream.generate(() -> value).limit(size).toArray();
    }

    static double[] normal(int size, long seed) {
        return DoubleStream.generate(new Random(seed)::nextGaussian).limit(size).toArray();
    }

    /** Returns {@code H z + phi(z)}. */
    static double[] apply(CsrMatrix h, Nonlinearity phi, double[] z) {
        double[] value = new double[z.length];
        h.multiply(z, value);
        Arrays.setAll(value, i -> value[i] + phi.value(z[i]));
        return value;
    }

    static SmoothMap cubicMap(CsrMatrix h) {
        return (z, value) -> {
            h.multiply(z, value);
            for (int i = 0; i < z.length; i++) {
                value[i] += z[i] * z[i] * z[i];
            }
            return true;
        };
    }

    /** The Jacobian of {@link #cubicMap}, for a matrix that stores its diagonal. */
    static Jacobian cubicJacobian(CsrMatrix h) {
        int[] starts = h.rowStarts();
        int[] columns = h.columnIndices();
        double[] values = h.values();
        return (z, entries) -> {
            for (int i = 0; i < z.length; i++) {
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    entries[k] = values[k] + (columns[k] == i ? 3 * z[i] * z[i] : 0);
                }
            }
        };
    }

    static Result solve(Equations problem, EquationMethod method, double[] z) {
        try (EquationSolver solver = new EquationSolver(problem, method, ONE_THREAD)) {
            return solver.solve(z);
        }
    }

    /** Solves from {@code z}, and checks the status against the recomputed residual. */
    static Result assertSolves(CsrMatrix h, Nonlinearity phi, double[] b, EquationMethod method, double[] z) {
        Result result = solve(Equations.semilinear(h, phi, b), method, z);
        assertThat(result.isSolved()).as(result.toString()).isTrue();
        assertThat(distance(apply(h, phi, z), b))
                .isLessThanOrEqualTo(1.001e-7 + 1.001e-10 * distance(b, new double[b.length]));
        return result;
    }

    static double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return Math.sqrt(sum);
    }
}
