package io.resolvent.kernels.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("widths")
class VectorOpsTest {
    private static final double EPSILON = Math.ulp(1.0);

    @ParameterizedTest
    @EnumSource
    void everyOperationFollowsItsFormula(Kernels kernels) {
        try (Workspace workspace = new Workspace(kernels, 3)) {
            assertThat(workspace.kernels()).isEqualTo(kernels);
            IntStream.concat(IntStream.rangeClosed(0, 99), IntStream.of(16_383, 16_384, 40_001))
                    .forEach(n -> check(workspace.vectors(), n));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNanInAnyPlaceShows(Kernels kernels) {
        VectorOps vectors = new Workspace(kernels, 1).vectors();
        for (int i = 0; i < 99; i++) {
            double[] x = new double[99];
            x[i] = Double.NaN;
            assertThat(vectors.normInf(x)).isNaN();
            assertThat(vectors.norm(x)).isNaN();
            vectors.clamp(x, new double[99], new double[99], x);
            assertThat(x[i]).isNaN();
        }
    }

    @Test
    void theNormSurvivesOverflowAndUnderflow() {
        VectorOps vectors = new Workspace(Kernels.VECTOR, 1).vectors();
        assertThat(vectors.norm(new double[] {3e200, -4e200})).isCloseTo(5e200, withinPercentage(1e-13));
        assertThat(vectors.norm(new double[] {3e-200, 4e-200})).isCloseTo(5e-200, withinPercentage(1e-13));
    }

    @Test
    void sumsHaveTheSameBitsOnAnyTeam() {
        double[] x = random(3_000_003, 1);
        assertThat(IntStream.rangeClosed(1, 8)
                        .mapToDouble(threads -> {
                            try (Workspace workspace = new Workspace(Kernels.VECTOR, threads)) {
                                return workspace.vectors().dot(x, x);
                            }
                        })
                        .distinct())
                .hasSize(1);
    }

    private static void check(VectorOps vectors, int n) {
        double[] x = random(n, 1);
        double[] y = random(n, 2);
        double[] z = random(n, 3);
        double[] out = new double[n];
        assertSum(vectors.dot(x, y), n, i -> x[i] * y[i]);
        assertSum(vectors.weightedDot(z, x, y), n, i -> z[i] * x[i] * y[i]);
        assertSum(vectors.squaredDistance(x, y), n, i -> (x[i] - y[i]) * (x[i] - y[i]));
        assertThat(vectors.normInf(x))
                .isEqualTo(Arrays.stream(x).map(Math::abs).max().orElse(0));
        vectors.fill(2, out);
        assertEach(out, i -> 2);
        vectors.copy(y, out);
        double product = vectors.axpyDot(0.3, x, out, out);
        assertEach(out, i -> y[i] + 0.3 * x[i]);
        assertSum(product, n, i -> out[i] * out[i]);
        vectors.scale(0.3, x, out);
        assertEach(out, i -> 0.3 * x[i]);
        vectors.combine(0.3, x, -0.7, y, out);
        assertEach(out, i -> 0.3 * x[i] - 0.7 * y[i]);
        vectors.combine(0.3, x, -0.7, y, 0.1, z, out);
        assertEach(out, i -> 0.3 * x[i] - 0.7 * y[i] + 0.1 * z[i]);
        vectors.multiply(x, y, out);
        assertEach(out, i -> x[i] * y[i]);
        vectors.multiplyAdd(0.3, z, x, y, out);
        assertEach(out, i -> 0.3 * z[i] * x[i] + y[i]);
        vectors.divide(x, y, out);
        assertEach(out, i -> x[i] / y[i]);
        vectors.clamp(x, y, z, out);
        assertEach(out, i -> Math.min(Math.max(x[i], y[i]), z[i]));
    }

    private static void assertSum(double actual, int n, IntToDoubleFunction term) {
        double magnitude =
                IntStream.range(0, n).mapToDouble(term).map(Math::abs).sum();
        double exact = IntStream.range(0, n).mapToDouble(term).sum();
        assertThat(Math.abs(actual - exact)).isLessThanOrEqualTo((n + 2) * EPSILON * magnitude);
    }

    /** The terms of each formula sum to less than 2 in magnitude. */
    private static void assertEach(double[] actual, IntToDoubleFunction expected) {
        for (int i = 0; i < actual.length; i++) {
            if (!(Math.abs(actual[i] - expected.applyAsDouble(i)) <= 4 * EPSILON)) {
                fail("entry %d of %d is %s, not %s", i, actual.length, actual[i], expected.applyAsDouble(i));
            }
        }
    }

    private static double[] random(int n, long seed) {
        return new Random(seed).doubles(n, -1, 1).toArray();
    }
}
