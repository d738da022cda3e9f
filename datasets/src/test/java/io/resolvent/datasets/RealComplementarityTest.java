package io.resolvent.datasets;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Linear complementarity problems with planted solutions on the public matrices, and a large obstacle problem. */
class RealComplementarityTest {
    /** The shares of entries with z > 0 and with M z + q > 0, and the orders of magnitude that those span. */
    private enum Planting {
        BALANCED(0.5, 0.5, 0),
        DEGENERATE(0.4, 0.3, 0),
        NO_STRICT_BOUND(0.5, 0, 0),
        MOSTLY_FREE(0.98, 0.02, 0),
        WIDELY_SCALED(0.7, 0.3, 8);

        private final double free;
        private final double held;
        private final double orders;

        Planting(double free, double held, double orders) {
            this.free = free;
            this.held = held;
            this.orders = orders;
        }

        double[] offsets(CsrMatrix m) {
            Random random = new Random(1);
            double[] z = new double[m.rows()];
            double[] slack = new double[m.rows()];
            for (int i = 0; i < z.length; i++) {
                double kind = random.nextDouble();
                double size = random.nextDouble() * Math.pow(10, orders * (random.nextDouble() - 0.5));
                z[i] = kind < free ? size : 0;
                slack[i] = kind >= 1 - held ? size : 0;
            }
            double[] q = new double[z.length];
            m.multiply(z, q);
            Arrays.setAll(q, i -> slack[i] - q[i]);
            return q;
        }
    }

    static List<String> monotone() throws IOException {
        return matrices(true);
    }

    static List<String> notMonotone() throws IOException {
        return matrices(false);
    }

    @Tag("data")
    @ParameterizedTest
    @MethodSource("monotone")
    void everyPlantingIsSolvedOnAMonotoneMatrix(String name) throws IOException {
        CsrMatrix m = read(name);
        for (Planting planting : Planting.values()) {
            Result result = solveAndVerify(m, planting.offsets(m));
            assertThat(result.status()).as("%s: %s", planting, result).isEqualTo(Status.SOLVED);
            assertThat(result.iterations()).isLessThan(60);
        }
    }

    @Tag("data")
    @ParameterizedTest
    @MethodSource("notMonotone")
    void otherMatricesEndWithATrueStatusAndNotByALimit(String name) throws IOException {
        CsrMatrix m = read(name);
        assertThat(solveAndVerify(m, Planting.BALANCED.offsets(m)).status())
                .isIn(Status.SOLVED, Status.NOT_MONOTONE, Status.NUMERICAL_FAILURE);
    }

    @Tag("slow")
    @Test
    void aFineGridTakesFewSteps() {
        GeneratedProblem obstacle = Family.OBSTACLE.generate(250_000);
        double[] q = Arrays.stream(obstacle.rightHandSide()).map(b -> -b).toArray();
        Result result = solveAndVerify(obstacle.matrix(), q);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.iterations()).isLessThan(40);
    }

    /** Checks that the point is nonnegative, and that it is called solved exactly if a fresh residual says so. */
    private static Result solveAndVerify(CsrMatrix m, double[] q) {
        try (var solver = new EquationSolver(Equations.lcp(m, q), Settings.defaults())) {
            double[] z = new double[q.length];
            Result result = solver.solve(z);
            double[] product = new double[q.length];
            m.multiply(z, product);
            double residual = 0;
            double scale = 0;
            for (int i = 0; i < q.length; i++) {
                residual = Math.hypot(residual, Math.min(z[i], product[i] + q[i]));
                scale = Math.hypot(scale, q[i]);
            }
            assertThat(Arrays.stream(z).min().orElseThrow()).isNotNegative();
            assertThat(residual <= 1e-7 + 1e-10 * scale)
                    .as("residual %g after %s", residual, result)
                    .isEqualTo(result.status() == Status.SOLVED);
            return result;
        }
    }

    private static List<String> matrices(boolean monotone) throws IOException {
        return Files.readAllLines(RealData.path("matrices/index.csv")).stream()
                .skip(1)
                .filter(line -> line.endsWith(",posdef") == monotone)
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
    }

    private static CsrMatrix read(String name) throws IOException {
        return MatrixMarket.read(RealData.path("matrices/" + name + ".mtx.gz"));
    }
}
