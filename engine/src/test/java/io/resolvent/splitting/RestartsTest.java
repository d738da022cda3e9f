package io.resolvent.splitting;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.Sets;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RestartsTest {
    private static final int ROWS = 40;
    private static final int COLUMNS = 25;

    @ParameterizedTest
    @MethodSource("io.resolvent.splitting.SplittingMethod#names")
    void everyMethodClosesTheGapOfARandomGameSoon(String name) {
        Random random = new Random(1);
        double[][] entries = new double[ROWS][];
        Arrays.setAll(entries, i -> random.doubles(COLUMNS, -1, 1).toArray());
        CsrMatrix payoff = CsrMatrix.fromDense(entries);
        var game = SplittingProblem.saddle(Sets.simplex(COLUMNS, 1), LinearMap.of(payoff), Sets.simplex(ROWS, 1));
        Settings settings = Settings.builder().maxIterations(12_000).build();
        double[] x = new double[COLUMNS];
        double[] y = new double[ROWS];
        try (var solver = new SplittingSolver(game, SplittingMethod.named(name).withRestarts(), settings)) {
            Result result = solver.solve(x, y);
            assertThat(result.isSolved()).as("%s", result).isTrue();
        }
        double[] gains = new double[ROWS];
        double[] losses = new double[COLUMNS];
        payoff.multiply(x, gains);
        payoff.multiplyTransposed(y, losses);
        assertThat(Arrays.stream(gains).max().orElseThrow()
                        - Arrays.stream(losses).min().orElseThrow())
                .isBetween(-1e-12, 1e-6);
    }
}
