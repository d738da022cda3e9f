package io.resolvent.kernels.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.ordering.Graph;
import io.resolvent.kernels.internal.ordering.MinimumDegree;
import io.resolvent.kernels.internal.ordering.NestedDissection;
import io.resolvent.kernels.internal.sparse.Shapes;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.StoppedException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private final Workspace workspace = new Workspace(Kernels.SCALAR, 1);

    @Test
    void predictionsEqualThoseOfNaiveElimination() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int n = 1 + random.nextInt(120);
            Csr matrix = TestMatrices.random(TestMatrices.positive(n), random.nextInt(5 * n), false, random);
            Analysis analysis = Analysis.of(matrix, workspace);
            assertThat(Arrays.stream(analysis.order()).sorted().toArray())
                    .isEqualTo(IntStream.range(0, n).toArray());
            assertPredicts(analysis, TestMatrices.naiveColumnCounts(matrix, analysis.order()));

            int[] given = TestMatrices.shuffled(n, random);
            assertPredicts(Analysis.of(matrix, given, workspace), TestMatrices.naiveColumnCounts(matrix, given));
        }
    }

    private static void assertPredicts(Analysis analysis, int[] counts) {
        assertThat(analysis.factorEntries()).isEqualTo(Arrays.stream(counts).sum());
        assertThat(analysis.ldlFlops())
                .isEqualTo(Arrays.stream(counts).map(c -> c * c).sum());
    }

    @Test
    void theSearchOnAnExpanderEndsLongBeforeItsOrderWould() {
        Csr expander = Shapes.random(4000, 4000, 6);
        AtomicInteger checkpoints = new AtomicInteger();
        workspace.team().stopWhen(() -> checkpoints.incrementAndGet() < 0);
        long flops = Analysis.of(expander, workspace).ldlFlops();
        int whole = checkpoints.getAndSet(0);

        assertThat(Analysis.within(flops / 1000.0, expander, workspace)).isEmpty();
        assertThat(checkpoints.get()).isLessThan(whole / 4);
    }

    @Test
    void aTreeIsOrderedWithoutFill() {
        int n = 5_000;
        Random random = new Random(2);
        int[] name = TestMatrices.shuffled(n, random);
        CsrBuilder tree = CsrMatrix.builder(n, n);
        for (int i = 1; i < n; i++) {
            tree.add(name[i], name[random.nextInt(i)], 1);
        }
        assertThat(Analysis.of(Csr.of(tree.build()), workspace).factorEntries()).isEqualTo(2 * n - 1);
    }

    @Test
    void aGridFillsNoMoreThanNestedDissectionPromises() {
        int side = 128;
        double georgesBound = 31.0 / 4 * side * side * 7;
        long entries = Analysis.of(TestMatrices.grid(side, 2, 0), workspace).factorEntries();
        assertThat((double) entries).isLessThan(georgesBound / 2);
    }

    @Test
    void dissectionHalvesTheWorkOfACubeAlikeOnAnyThreadsUnlessTheFactorIsOfNoUse() {
        Csr cube = TestMatrices.shuffled(TestMatrices.grid(22, 3, 0), new Random(3));
        Analysis dissected = Analysis.of(cube, workspace);
        assertThat(dissected.ldlFlops()).isLessThan(minimumDegree(cube).ldlFlops() / 2);
        assertThat(Analysis.within(0.99 * dissected.ldlFlops(), cube, workspace))
                .isEmpty();
        assertThat(Analysis.within(1.01 * dissected.ldlFlops(), cube, workspace)
                        .orElseThrow()
                        .order())
                .isEqualTo(dissected.order());
        try (Workspace three = new Workspace(Kernels.SCALAR, 3)) {
            assertThat(Analysis.of(cube, three).order()).isEqualTo(dissected.order());
        }
    }

    @Test
    void dissectionCutsAnIrregularMeshThatHasADenseRow() {
        int n = 8_000;
        Random random = new Random(4);
        int side = 12;
        int[] cell = random.ints(n, 0, side * side * side).sorted().toArray();
        CsrBuilder mesh = CsrMatrix.builder(n, n);
        for (int i = 1; i < n; i++) {
            mesh.add(i, 0, 1);
            for (int j = i - 1; j > 0 && cell[i] - cell[j] <= side * side; j--) {
                int apart = cell[i] - cell[j];
                if ((apart <= 1 || apart == side || apart == side * side) && random.nextInt(3) == 0) {
                    mesh.add(i, j, 1);
                }
            }
        }
        Csr matrix = Csr.of(mesh.build());
        assertThat(Analysis.of(matrix, workspace).ldlFlops())
                .isLessThan(minimumDegree(matrix).ldlFlops() * 2 / 3);
    }

    @Test
    void dissectionOrdersEveryKindOfGraph() {
        Random random = new Random(5);
        for (int trial = 0; trial < 24; trial++) {
            int n = 1 + random.nextInt(900);
            CsrBuilder pattern = CsrMatrix.builder(n, n);
            for (int k = random.nextInt(new int[] {n, 4 * n, 200 * n}[trial % 3]); k > 0; k--) {
                int i = random.nextInt(n);
                pattern.add(i, trial % 4 == 0 ? random.nextInt(Math.min(n, 3)) : random.nextInt(n), 1);
            }
            Graph graph = Graph.of(Csr.of(pattern.build()), workspace.team());
            int[] order =
                    NestedDissection.order(graph, 1e30, 1e30, workspace.team()).orElseThrow();
            Arrays.sort(order);
            assertThat(order).isEqualTo(IntStream.range(0, n).toArray());
        }
    }

    @Test
    void longColumnsFollowTheShortRowsThatMeetThem() {
        int columns = 40;
        int n = 4_000;
        Random random = new Random(6);
        CsrBuilder regression = CsrMatrix.builder(n, n);
        for (int row = columns; row < n; row++) {
            for (int k = 0; k < 5; k++) {
                regression.add(row, random.nextInt(columns), 1);
            }
        }
        Csr matrix = Csr.of(regression.build());
        int rowsFirst = n + matrix.entries() + columns * (columns - 1) / 2;
        assertThat(Analysis.of(matrix, workspace).factorEntries()).isEqualTo(rowsFirst);
    }

    @Test
    void cliquesOfLongRowsInAChainFillNothing() {
        int clique = 150;
        int n = 8 * clique;
        CsrBuilder chain = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i / clique * clique - clique); j <= i; j++) {
                chain.add(i, j, 1);
            }
        }
        Csr matrix = Csr.of(chain.build());
        assertThat(minimumDegree(matrix).factorEntries()).isEqualTo(matrix.entries());
    }

    private Analysis minimumDegree(Csr matrix) {
        return Analysis.of(
                matrix,
                MinimumDegree.orderWithin(
                                Double.POSITIVE_INFINITY, Graph.of(matrix, workspace.team()), workspace.team())
                        .orElseThrow(),
                workspace);
    }

    @Test
    void denseRowsComeLast() {
        int n = 70_000;
        CsrBuilder bordered = CsrMatrix.builder(n, n);
        for (int i = 2; i < n; i++) {
            bordered.add(0, i, 1).add(i, 1, 1).add(i, i - 1, 1);
        }
        Analysis analysis = Analysis.of(Csr.of(bordered.build()), workspace);
        assertThat(Arrays.copyOfRange(analysis.order(), n - 4, n)).contains(0, 1);
        assertThat(analysis.factorEntries()).isLessThan(4L * n);
    }

    @Test
    void aFactorTooLargeForTheHeapIsPredictedAndRefused() {
        int n = 300_000;
        CsrBuilder arrow = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            arrow.add(i, 0, 1);
        }
        Analysis hubFirst =
                Analysis.of(Csr.of(arrow.build()), IntStream.range(0, n).toArray(), workspace);
        assertThat(hubFirst.factorEntries()).isEqualTo(n * (n + 1L) / 2);
        assertThat(hubFirst.ldlFlops()).isCloseTo(n * (n + 1L) * (2 * n + 1) / 6, withinPercentage(1e-9));
        assertThat(hubFirst.luBytes()).isGreaterThan(16 * hubFirst.factorEntries());
        assertThatIllegalArgumentException().isThrownBy(() -> Factorization.lu(hubFirst, workspace));
    }

    @Test
    void aBudgetDecidesWhatFits() {
        Analysis analysis = Analysis.of(TestMatrices.grid(20, 2, 0), workspace);
        assertThat(analysis.ldlFits(analysis.ldlBytes())).isTrue();
        assertThat(analysis.luFits(analysis.ldlBytes())).isFalse();
    }

    @Test
    void anOrderMustBeAPermutation() {
        Csr matrix = TestMatrices.grid(3, 1, 0);
        for (int[] order : new int[][] {{0, 1}, {0, 1, 1}, {0, 1, 3}, {-1, 0, 1}}) {
            assertThatIllegalArgumentException().isThrownBy(() -> Analysis.of(matrix, order, workspace));
        }
    }

    @Test
    void theOrderingCanBeStopped() {
        Graph graph = Graph.of(TestMatrices.grid(60, 2, 0), workspace.team());
        AtomicInteger asked = new AtomicInteger();
        workspace.team().stopWhen(() -> asked.incrementAndGet() > 5);
        assertThatThrownBy(() -> MinimumDegree.orderWithin(Double.POSITIVE_INFINITY, graph, workspace.team())
                        .orElseThrow())
                .isInstanceOf(StoppedException.class);
        asked.set(0);
        assertThatThrownBy(() -> NestedDissection.order(graph, 1e30, 1e30, workspace.team()))
                .isInstanceOf(StoppedException.class);
    }
}
