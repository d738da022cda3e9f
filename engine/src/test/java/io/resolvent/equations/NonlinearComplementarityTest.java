package io.resolvent.equations;

import static io.resolvent.equations.BoxProblems.INF;
import static io.resolvent.equations.BoxProblems.assertSolves;
import static io.resolvent.equations.BoxProblems.filled;
import static io.resolvent.equations.BoxProblems.grid;
import static io.resolvent.equations.BoxProblems.mapOf;
import static io.resolvent.equations.BoxProblems.plant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearComplementarityTest {
    private static final CsrMatrix ZERO = BoxProblems.dense(new double[] {0});

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"cubic, 0", "cubic, 1e5", "expm1, 0", "expm1, 30", "expm1, 1e4", "sinh, -40", "atan, 0", "atan, 1e6"})
    void plantedProblemsFromNearAndFar(String phi, double start) {
        for (int trial = 0; trial < 8; trial++) {
            CsrMatrix h = trial < 2 ? grid(7, 2, 3 * trial) : BoxProblems.skew(49, random);
            Equations problem = Equations.semilinear(h, Nonlinearity.named(phi), new double[49]);
            SmoothMap map = mapOf(h, Nonlinearity.named(phi));
            assertSolves(plant(problem, map, random), map, filled(49, start));
        }
    }

    @ParameterizedTest
    @CsvSource({"cubic, 1e4", "expm1, 8", "expm1, -8", "sinh, 20", "atan, -8"})
    void solutionsFarFromBothTheStartAndTheOrigin(String phi, double offset) {
        for (int trial = 0; trial < 6; trial++) {
            CsrMatrix h = trial < 2 ? grid(7, 2, 3 * trial) : BoxProblems.skew(49, random);
            SmoothMap near = mapOf(h, Nonlinearity.named(phi));
            Equations planted = plant(Equations.of(49, near), near, random);
            SmoothMap far = (z, value) -> near.evaluate(shifted(z, -offset), value);
            Equations problem = Equations.of(withDiagonal(h), far)
                    .withRightHandSide(planted.rightHandSide())
                    .withBounds(shifted(planted.lowerBounds(), offset), shifted(planted.upperBounds(), offset));
            assertSolves(problem, far, new double[49]);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e3})
    void aMapWithAPatternOrWithNothing(double start) {
        for (CsrMatrix h : List.of(grid(20, 2, 0), grid(20, 2, 2))) {
            SmoothMap map = mapOf(h, Nonlinearity.CUBIC);
            assertSolves(plant(Equations.of(h, map), map, random), map, filled(400, start));
            assertSolves(plant(Equations.of(400, map), map, random), map, filled(400, start));
        }
    }

    @Test
    void aSkewMapWithoutAJacobian() {
        for (int trial = 0; trial < 8; trial++) {
            SmoothMap map = mapOf(BoxProblems.skew(20, random), Nonlinearity.NONE);
            assertSolves(plant(Equations.of(20, map), map, random), map, new double[20]);
        }
    }

    @Test
    void aFarStartWithAndWithoutAJacobian() {
        CsrMatrix one = BoxProblems.dense(new double[] {1});
        SmoothMap map = mapOf(one, Nonlinearity.CUBIC);
        Equations cubic = Equations.semilinear(one, Nonlinearity.CUBIC, filled(1, 5));
        for (Equations problem : List.of(cubic, Equations.of(1, map).withRightHandSide(filled(1, 5)))) {
            double[] z = {1e5};
            assertSolves(nonnegative(problem), map, z);
            assertThat(z[0]).isCloseTo(1.5159802276928205, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"atan, 1, 1e8, 1.5574077246549023", "expm1, 1000, 0, 6.90875477931522", "cubic, 8, 1e-9, 2"})
    void plainNewtonStepsWouldOvershoot(String phi, double b, double start, double root) {
        double[] z = {start};
        Equations problem = Equations.semilinear(ZERO, Nonlinearity.named(phi), filled(1, b));
        assertSolves(nonnegative(problem), mapOf(ZERO, Nonlinearity.named(phi)), z);
        assertThat(z[0]).isCloseTo(root, within(1e-6));
    }

    @Test
    void aBoundedMapThatNeverReachesItsTargetIsNotSolved() {
        Equations problem = nonnegative(Equations.semilinear(ZERO, Nonlinearity.ATAN, filled(1, 2)));
        assertThat(BoxProblems.solve(problem, new double[1]).status()).isEqualTo(Status.NUMERICAL_FAILURE);
    }

    /** The power is undefined outside the box, and the logarithm on its boundary too. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 50})
    void aMapWhoseDomainIsTheBox(double start) {
        CsrMatrix h = grid(6, 2, 1);
        for (DoubleUnaryOperator phi : List.<DoubleUnaryOperator>of(x -> Math.pow(x, 1.5), Math::sqrt, Math::log)) {
            SmoothMap map = (z, value) -> {
                h.multiply(z, value);
                Arrays.setAll(value, i -> value[i] + phi.applyAsDouble(z[i]));
                return true;
            };
            double[] b = random.doubles(36, -4, 4).toArray();
            assertSolves(nonnegative(Equations.of(h, map).withRightHandSide(b)), map, filled(36, start));
            assertSolves(nonnegative(Equations.of(36, map).withRightHandSide(b)), map, filled(36, start));
        }
    }

    /** Kojima and Shindo's problem is not monotone, and one of its two solutions is degenerate. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 100})
    void kojimaShindo(double start) {
        SmoothMap map = (x, f) -> {
            f[0] = 3 * x[0] * x[0] + 2 * x[0] * x[1] + 2 * x[1] * x[1] + x[2] + 3 * x[3] - 6;
            f[1] = 2 * x[0] * x[0] + x[0] + x[1] * x[1] + 10 * x[2] + 2 * x[3] - 2;
            f[2] = 3 * x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1] + 2 * x[2] + 9 * x[3] - 9;
            f[3] = x[0] * x[0] + 3 * x[1] * x[1] + 2 * x[2] + 3 * x[3] - 3;
            return true;
        };
        CsrMatrix full = BoxProblems.dense(filled(4, 1), filled(4, 1), filled(4, 1), filled(4, 1));
        assertSolves(nonnegative(Equations.of(full, map)), map, filled(4, start));
    }

    private static double[] shifted(double[] z, double offset) {
        return Arrays.stream(z).map(entry -> entry + offset).toArray();
    }

    private static CsrMatrix withDiagonal(CsrMatrix h) {
        CsrBuilder pattern = CsrMatrix.builder(h.rows(), h.rows());
        h.forEach((i, j, value) -> pattern.add(i, j, 1));
        IntStream.range(0, h.rows()).forEach(i -> pattern.add(i, i, 1));
        return pattern.build();
    }

    private static Equations nonnegative(Equations problem) {
        return problem.withBounds(new double[problem.size()], filled(problem.size(), INF));
    }
}
