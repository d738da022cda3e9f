package io.resolvent.equations;

import static io.resolvent.equations.BoxProblems.INF;
import static io.resolvent.equations.BoxProblems.assertSolves;
import static io.resolvent.equations.BoxProblems.filled;
import static io.resolvent.equations.BoxProblems.mapOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.testing.Allocation;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded problems of the kinds on which proximal steps alone crawl, so that {@code auto} needs its continuation. */
class RandomProblemsTest {
    private static final int SIZE = 30;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "none, 300, 0, 10",
        "cubic, 300, 0, 0",
        "expm1, 3, 100, 0",
        "sinh, 3, 100, 10",
        "atan, 1, 1e5, 0",
        "atan, 1, 1e5, 10",
        "shifted-atan, 300, 0, 10",
        "bump, 1, 1e5, 10"
    })
    void skewAndSaddlePointMatrices(String name, double size, double start, double orders) {
        Nonlinearity phi = Nonlinearity.named(name);
        for (int trial = 0; trial < 24; trial++) {
            double[] scales = random.doubles(SIZE)
                    .map(u -> Math.pow(10, orders * (u - 0.5)))
                    .toArray();
            CsrMatrix unscaled = trial % 2 == 0 ? BoxProblems.skew(SIZE, random) : saddle();
            CsrMatrix h = BoxProblems.withScaledRows(unscaled, scales);
            SmoothMap map = (z, value) -> {
                mapOf(unscaled, phi).evaluate(z, value);
                Arrays.setAll(value, i -> scales[i] * value[i]);
                return true;
            };
            double[] lower = filled(SIZE, trial % 4 < 2 ? 0 : -INF);
            double[] solution = normal(size);
            Arrays.setAll(solution, i -> Math.max(solution[i], lower[i]));
            double[] b = new double[SIZE];
            map.evaluate(solution, b);
            Arrays.setAll(b, i -> b[i] - (solution[i] == 0 ? scales[i] * size * random.nextDouble() : 0));

            Equations problem = Equations.semilinear(h, phi, scales, b).withBounds(lower, filled(SIZE, INF));
            assertSolves(problem, map, normal(start));
        }
    }

    @Test
    void aContinuationLeavesNoTraceAndAllocatesOnlyOnce() {
        CsrMatrix h = Cubics.skew(SIZE);
        Runnable[] tick = {() -> {}};
        Settings settings =
                Settings.builder().monitor(progress -> tick[0].run()).build();
        CsrMatrix pattern = CsrMatrix.fromDense(
                Arrays.stream(new double[SIZE][]).map(row -> filled(SIZE, 1)).toArray(double[][]::new));
        Equations problem = Equations.of(pattern, (z, value) -> {
                    h.multiply(z, value);
                    for (int i = 0; i < SIZE; i++) {
                        value[i] += Math.sinh(z[i]);
                    }
                    return true;
                })
                .withRightHandSide(normal(1));
        try (var solver = new EquationSolver(problem, settings)) {
            double[] first = filled(SIZE, 600);
            Result result = solver.solve(first);
            assertThat(result.isSolved()).isTrue();
            assertThat(result.details()).containsKey("continuation steps");

            long bytes = Allocation.perIterationOnceWarm(0, given -> {
                tick[0] = given;
                double[] again = filled(SIZE, 600);
                solver.solve(again);
                assertThat(again).isEqualTo(first);
            });
            assertThat(bytes).isZero();
        }
    }

    /** The optimality conditions of a linear program: skew, and singular. */
    private CsrMatrix saddle() {
        CsrBuilder builder = CsrMatrix.builder(SIZE, SIZE);
        int variables = 2 * SIZE / 3;
        for (int k = 0; k < 5 * (SIZE - variables); k++) {
            int row = variables + k / 5;
            int column = random.nextInt(variables);
            double value = random.nextGaussian();
            builder.add(row, column, value).add(column, row, -value);
        }
        return builder.build();
    }

    private double[] normal(double scale) {
        return Arrays.stream(Cubics.normal(SIZE, random.nextLong()))
                .map(x -> scale * x)
                .toArray();
    }
}
