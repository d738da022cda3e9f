package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.direct.TestMatrices.planted;
import static io.resolvent.kernels.internal.direct.TestMatrices.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.StoppedException;
import io.resolvent.testing.Allocation;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FactorizationTest {
    /** Large enough for dense blocks, split supernodes and several threads. */
    private static final Csr CUBE = TestMatrices.grid(16, 3, 0.5);

    private final Workspace serial = new Workspace(Kernels.VECTOR, 1);

    @ParameterizedTest
    @EnumSource
    @Tag("widths")
    void luSolvesUnsymmetricPatternsUnderAnyOrdering(Kernels kernels) {
        Workspace workspace = new Workspace(kernels, 1);
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + random.nextInt(200);
            Csr matrix = TestMatrices.random(randomSigns(n, random), random.nextInt(8 * n), false, random);
            int[] order = TestMatrices.shuffled(n, random);
            assertSolves(Factorization.lu(Analysis.of(matrix, workspace), workspace), matrix, matrix);
            assertSolves(Factorization.lu(Analysis.of(matrix, order, workspace), workspace), matrix, matrix);
        }
    }

    @ParameterizedTest
    @EnumSource
    void ldlSolvesQuasiDefiniteMatricesGivenWholeOrAsEitherTriangle(Kernels kernels) {
        Workspace workspace = new Workspace(kernels, 1);
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            int n = 1 + random.nextInt(200);
            byte[] signs = randomSigns(n, random);
            Csr whole = TestMatrices.random(signs, random.nextInt(6 * n), true, random);
            Csr upper = TestMatrices.upperTriangle(whole);
            for (Csr stored : new Csr[] {whole, upper, upper.transpose()}) {
                Analysis analysis = trial % 2 == 0
                        ? Analysis.of(stored, workspace)
                        : Analysis.of(stored, TestMatrices.shuffled(n, random), workspace);
                assertSolves(Factorization.quasiDefinite(analysis, signs, workspace), stored, whole);
            }
        }
    }

    @Test
    void oneAnalysisServesBothFactorisations() {
        Csr laplacian = TestMatrices.grid(16, 3, 0);
        Analysis analysis = Analysis.of(laplacian, serial);
        assertSolves(Factorization.definite(analysis, serial), laplacian, laplacian);
        assertSolves(Factorization.lu(analysis, serial), CUBE, CUBE);
    }

    @Test
    void theRootTimesItsTransposeIsTheMatrix() {
        Csr matrix = TestMatrices.grid(8, 3, 0);
        Factorization ldl = Factorization.definite(Analysis.of(matrix, serial), serial);
        ldl.factor(matrix.value);
        Csr root = ldl.root();
        double[] x = planted(matrix.rows());
        assertThat(times(root.transpose(), times(root, x))).containsExactly(times(matrix, x), within(1e-13));
        assertThat(root.value).doesNotContain(0.0);
    }

    @ParameterizedTest
    @EnumSource
    void singleColumnsOfEveryDensityUpdateADenseBlock(Kernels kernels) {
        int features = 130;
        int n = 700;
        Random random = new Random(4);
        CsrBuilder symmetric = CsrMatrix.builder(n, n);
        CsrBuilder unsymmetric = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            symmetric.add(i, i, n);
            unsymmetric.add(i, i, n);
            double density = random.nextDouble();
            for (int j = Math.max(i + 1, n - features); j < n; j++) {
                if (random.nextDouble() < density) {
                    double value = random.nextDouble(-1, 1);
                    symmetric.add(i, j, value).add(j, i, value);
                    unsymmetric.add(i, j, value).add(j, i, random.nextDouble(-1, 1));
                }
            }
        }
        Workspace workspace = new Workspace(kernels, 1);
        Csr whole = Csr.of(symmetric.build());
        Analysis analysis = Analysis.of(whole, IntStream.range(0, n).toArray(), workspace);
        assertSolves(Factorization.definite(analysis, workspace), whole, whole);
        Csr general = Csr.of(unsymmetric.build());
        assertSolves(Factorization.lu(analysis, workspace), general, general);
    }

    @Test
    @Tag("slow")
    void aFactorOfSeveralArraysSolvesAndItsAllocationCanBeStopped() {
        Csr cube = TestMatrices.grid(34, 3, 0.5);
        Analysis analysis = Analysis.of(cube, serial);
        assertThat(analysis.layout(serial).chunkLengths).hasSizeGreaterThan(2);
        assertSolves(Factorization.lu(analysis, serial), cube, cube);
        AtomicInteger asked = new AtomicInteger();
        serial.team().stopWhen(() -> asked.incrementAndGet() == 3);
        assertThatThrownBy(() -> Factorization.lu(analysis, serial)).isInstanceOf(StoppedException.class);
    }

    @Test
    void rowsTimesColumnsMayOverflowAnInt() {
        Csr matrix = TestMatrices.random(TestMatrices.positive(70_000), 30_000, false, new Random(3));
        assertSolves(Factorization.lu(Analysis.of(matrix, serial), serial), matrix, matrix);
    }

    @Test
    void anEmptyMatrixAndAnEmptyPatternAreFactored() {
        for (int n : new int[] {0, 3}) {
            Csr zero = Csr.of(CsrMatrix.builder(n, n).build());
            Factorization ldl = Factorization.definite(Analysis.of(zero, serial), serial);
            double[] x = Arrays.copyOf(new double[] {2, 4, 8}, n);
            assertThat(ldl.factor(zero.value, x.clone())).isTrue();
            ldl.solve(x, x);
            assertThat(x).isEqualTo(Arrays.copyOf(new double[] {1, 1, 1}, n));
        }
    }

    @Test
    void rowsScaledOverTwentyOrdersLoseNoPivot() {
        Csr grid = TestMatrices.grid(20, 2, 0.3);
        CsrBuilder builder = CsrMatrix.builder(grid.rows(), grid.rows());
        grid.forEach((i, j, value) -> builder.add(i, j, value * Math.pow(10, i % 21 - 20)));
        Csr scaled = Csr.of(builder.build());
        assertSolves(Factorization.lu(Analysis.of(scaled, serial), serial), scaled, scaled);
    }

    @Test
    void anIndefiniteMatrixIsReportedWithADirectionOfNegativeCurvature() {
        Csr matrix = TestMatrices.grid(12, 2, 0).mutableCopy();
        matrix.value[matrix.find(77, 77)] = 0.5;
        Factorization ldl = Factorization.definite(Analysis.of(matrix, serial), serial);
        assertThat(ldl.factor(matrix.value)).isTrue();
        assertThat(ldl.wrongSignPivots()).isPositive();
        double[] x = new double[matrix.rows()];
        ldl.wrongSignDirection(x);
        assertThat(x[ldl.firstWrongSignRow()]).isCloseTo(1, within(1e-15));
        assertThat(serial.vectors().dot(x, times(matrix, x))).isNegative();
    }

    @Test
    void aZeroPivotIsReplacedAsTheRuleSays() {
        Csr singular = TestMatrices.dense(new double[] {1, 1}, new double[] {1, 1});
        Analysis analysis = Analysis.of(singular, new int[] {0, 1}, serial);
        Factorization ldl = Factorization.quasiDefinite(analysis, new byte[] {1, -1}, serial);
        ldl.setPivotRule(PivotRule.absolute(1e-12, 0.25));
        ldl.factor(singular.value);
        double[] x = {0, 1};
        ldl.solve(x, x);
        assertThat(x).containsExactly(4, -4);
        assertThat(ldl.replacedPivots()).isOne();
        assertThat(ldl.wrongSignPivots()).isZero();
        assertThat(ldl.firstWrongSignRow()).isEqualTo(-1);
    }

    @Test
    void refactoringAfterZerosOrNanEqualsAFreshFactorisation() {
        Analysis analysis = Analysis.of(CUBE, serial);
        double[] fresh = solution(Factorization.lu(analysis, serial), CUBE, CUBE);
        Factorization reused = Factorization.lu(analysis, serial);
        double[] values = new double[CUBE.entries()];
        assertThat(reused.factor(values)).isTrue();
        assertThat(reused.replacedPivots()).isEqualTo(CUBE.rows());
        values[values.length / 2] = Double.NaN;
        assertThat(reused.factor(values)).isFalse();
        assertThat(solution(reused, CUBE, CUBE)).isEqualTo(fresh);
        assertThatIllegalArgumentException().isThrownBy(() -> reused.factor(new double[3]));
    }

    @Test
    void theTeamSharesTallPanelsWithTheSameBits() {
        Csr cube = TestMatrices.grid(32, 3, 0.5);
        Analysis analysis = Analysis.of(cube, serial);
        Layout layout = analysis.layout(serial);
        assertThat(IntStream.range(0, layout.panelCount)).anyMatch(panel -> TallPanels.includes(layout, panel));
        Factorization alone = Factorization.lu(analysis, serial);
        assertSolves(alone, cube, cube);
        try (Workspace workspace = new Workspace(Kernels.VECTOR, 3)) {
            assertThat(solution(Factorization.lu(analysis, workspace), cube, cube))
                    .isEqualTo(solution(alone, cube, cube));
        }
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        Analysis analysis = Analysis.of(CUBE, serial);
        double[] expected = solution(Factorization.lu(analysis, serial), CUBE, CUBE);
        assertThat(Branches.of(analysis.layout(serial)).branches()).isNotEmpty();
        for (int threads : new int[] {2, 3, 9}) {
            assertThat(Schedule.of(analysis.layout(serial), threads).threads()).isGreaterThan(1);
            try (Workspace workspace = new Workspace(Kernels.VECTOR, threads)) {
                Factorization lu = Factorization.lu(analysis, workspace);
                for (int repeat = 0; repeat < 5; repeat++) {
                    assertThat(solution(lu, CUBE, CUBE)).isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void aStoppedFactorisationReleasesItsThreadsAndCanBeRepeated() {
        try (Workspace workspace = new Workspace(Kernels.VECTOR, 3)) {
            Factorization lu = Factorization.lu(Analysis.of(CUBE, workspace), workspace);
            AtomicInteger asked = new AtomicInteger();
            workspace.team().stopWhen(() -> asked.incrementAndGet() == 1);
            assertThatThrownBy(() -> lu.factor(CUBE.value)).isInstanceOf(StoppedException.class);
            double[] x = new double[CUBE.rows()];
            assertThatIllegalStateException().isThrownBy(() -> lu.solve(x, x));
            assertSolves(lu, CUBE, CUBE);
        }
    }

    @Test
    void refactoringAndSolvingAllocateNothing() {
        try (Workspace workspace = new Workspace(Kernels.VECTOR, 2)) {
            Factorization lu = Factorization.lu(Analysis.of(CUBE, workspace), workspace);
            double[] b = planted(CUBE.rows());
            double[] x = new double[b.length];
            long bytes = Allocation.onceWarm(() -> {
                lu.factor(CUBE.value);
                lu.solve(b, x);
            });
            assertThat(bytes).isZero();
        }
    }

    private static byte[] randomSigns(int n, Random random) {
        byte[] signs = new byte[n];
        for (int i = 0; i < n; i++) {
            signs[i] = (byte) (random.nextBoolean() ? 1 : -1);
        }
        return signs;
    }

    private static void assertSolves(Factorization factorization, Csr stored, Csr whole) {
        assertThat(solution(factorization, stored, whole)).containsExactly(planted(whole.rows()), within(1e-11));
    }

    private static double[] solution(Factorization factorization, Csr stored, Csr whole) {
        assertThat(factorization.factor(stored.value)).isTrue();
        assertThat(factorization.replacedPivots()).isZero();
        double[] x = times(whole, planted(whole.rows()));
        factorization.solve(x, x);
        return x;
    }
}
