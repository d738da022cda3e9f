package io.resolvent.splitting;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.Sets;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.testing.Allocation;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * The least {@code ‖x‖} with {@code A x ≥ b}, where the columns of {@code A} span six decades. Equilibrating them only moves the
 * spread to the objective, so no fixed diagonal suits the problem.
 */
class AdaptivePreconditionerTest {
    private static final int ROWS = 200;
    private static final int COLUMNS = 400;
    private static final SplittingMethod PRODUCTS =
            SplittingMethod.AUTO.withSubproblemSolver(SubproblemSolver.ITERATIVE);

    private final Random random = new Random(1);
    private final CsrMatrix a = matrix();
    private final double[] b = random.doubles(ROWS, -1, 1).toArray();

    @Test
    void productsAloneMeetTheOptimalityConditionsSoon() {
        double[] x = new double[COLUMNS];
        double[] y = new double[ROWS];

        Result result = solve(Settings.builder().tolerance(1e-7).maxIterations(8000), x, y);

        assertThat(result.isSolved()).as("%s", result).isTrue();
        double[] stationarity = x.clone();
        double[] slack = Arrays.stream(b).map(bound -> -bound).toArray();
        a.forEach((i, j, entry) -> {
            stationarity[j] += entry * y[i];
            slack[i] += entry * x[j];
        });
        assertThat(Arrays.stream(stationarity)).allMatch(entry -> Math.abs(entry) < 1e-6);
        for (int i = 0; i < ROWS; i++) {
            assertThat(Math.min(slack[i], -y[i])).isBetween(-1e-6, 1e-6);
        }
    }

    @Test
    void changingThePreconditionerAllocatesNothingAndLeavesNothingBehind() {
        double[] first = new double[COLUMNS];
        double[] second = new double[COLUMNS];
        Settings.Builder settings = Settings.builder().threads(1).tolerance(0).maxIterations(1000);
        try (var solver = new SplittingSolver(problem(), PRODUCTS, settings.build())) {
            Result result = solver.solve(first);
            solver.solve(second);
            assertThat(Long.parseLong(result.details().get("work in product steps")))
                    .isGreaterThan(result.iterations());
        }

        assertThat(second).containsExactly(first);
        assertThat(Allocation.perIterationOnceWarm(
                        1, tick -> solve(settings.monitor(progress -> tick.run()), new double[COLUMNS])))
                .isZero();
    }

    private Result solve(Settings.Builder settings, double[]... blocks) {
        try (var solver = new SplittingSolver(problem(), PRODUCTS, settings.build())) {
            return solver.solve(blocks);
        }
    }

    private SplittingProblem problem() {
        return SplittingProblem.composite(
                Functions.squaredL2(COLUMNS, 1),
                LinearMap.of(a),
                Sets.nonnegative(ROWS).translate(b));
    }

    private CsrMatrix matrix() {
        double[] units = random.doubles(COLUMNS, -3, 3)
                .map(decades -> Math.pow(10, decades))
                .toArray();
        CsrBuilder rows = CsrMatrix.builder(ROWS, COLUMNS);
        for (int k = 0; k < 8 * ROWS; k++) {
            int j = random.nextInt(COLUMNS);
            rows.add(k / 8, j, units[j] * random.nextGaussian());
        }
        return rows.build();
    }
}
