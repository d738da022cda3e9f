package io.resolvent.datasets.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.datasets.MatrixMarket;
import io.resolvent.equations.EquationMethod;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code H z + z³ = b} on the public matrices, with every residual recomputed. */
@Tag("data")
class RealEquationsTest {
    static List<String> monotone() throws IOException {
        return names(true);
    }

    static List<String> others() throws IOException {
        return names(false);
    }

    @ParameterizedTest
    @MethodSource("monotone")
    void theDefaultSolvesEveryMonotoneMatrixAtSeveralScales(String name) throws IOException {
        CsrMatrix h = read(name);
        for (double scale : new double[] {1e-3, 1, 1e3}) {
            double[] r = normal(h.rows(), scale);
            double[] constant = new double[h.rows()];
            Arrays.fill(constant, scale);
            for (double[] b : List.of(cubic(h, r), r, constant)) {
                assertThat(solve(h, b, EquationMethod.AUTO).status()).isEqualTo(Status.SOLVED);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("others")
    void onTheOthersItEndsByItselfWithATrueStatus(String name) throws IOException {
        CsrMatrix h = read(name);

        Result result = solve(h, cubic(h, normal(h.rows(), 1)), EquationMethod.AUTO);

        assertThat(result.status()).isIn(Status.SOLVED, Status.NOT_MONOTONE, Status.NUMERICAL_FAILURE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pde2961", "add32", "cage9"})
    void thePublishedMethodsSolveTheWellConditionedOnes(String name) throws IOException {
        CsrMatrix h = read(name);
        double[] b = new double[h.rows()];
        h.multiply(normal(h.rows(), 1), b);
        for (EquationMethod method : List.of(EquationMethod.VMNPM, EquationMethod.NPM)) {
            assertThat(solve(h, b, method).status()).isEqualTo(Status.SOLVED);
        }
    }

    /** Checks that the status says solved exactly if the point returned is. */
    private static Result solve(CsrMatrix h, double[] b, EquationMethod method) {
        double[] z = new double[b.length];
        try (var solver =
                new EquationSolver(Equations.semilinear(h, Nonlinearity.CUBIC, b), method, Settings.defaults())) {
            Result result = solver.solve(z);
            double[] value = cubic(h, z);
            Arrays.setAll(value, i -> value[i] - b[i]);
            if (result.isSolved()) {
                assertThat(norm(value)).isLessThanOrEqualTo(1e-7 + 1e-10 * norm(b));
            } else {
                assertThat(norm(value)).isCloseTo(result.residual(), withinPercentage(1));
            }
            return result;
        }
    }

    private static List<String> names(boolean definite) throws IOException {
        return Files.readAllLines(RealData.path("matrices/index.csv")).stream()
                .skip(1)
                .filter(line -> line.endsWith(",posdef") == definite)
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
    }

    private static CsrMatrix read(String name) throws IOException {
        return MatrixMarket.read(RealData.path("matrices/" + name + ".mtx.gz"));
    }

    private static double[] normal(int size, double scale) {
        return DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(size)
                .map(x -> scale * x)
                .toArray();
    }

    private static double[] cubic(CsrMatrix h, double[] z) {
        double[] value = new double[z.length];
        h.multiply(z, value);
        Arrays.setAll(value, i -> value[i] + z[i] * z[i] * z[i]);
        return value;
    }

    private static double norm(double[] x) {
        return Math.sqrt(Arrays.stream(x).map(v -> v * v).sum());
    }
}
