package io.resolvent.datasets;

import static io.resolvent.datasets.Programs.contents;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.qp.QpSolver;
import io.resolvent.qp.QuadraticProgram;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("data")
class RealProgramsTest {
    private static QuadraticProgram read(String name) throws IOException {
        return Mps.read(RealData.path("mps-format/" + name)).program();
    }

    @Test
    void theExampleHasItsPublishedData() throws IOException {
        QuadraticProgram expected = QuadraticProgram.builder(new double[] {1.5, -2})
                .constant(4)
                .quadratic(CsrMatrix.fromDense(new double[][] {{8, 2}, {2, 10}}))
                .constraints(
                        CsrMatrix.fromDense(new double[][] {{2, 1}, {-1, 2}}),
                        new double[] {2, NEGATIVE_INFINITY},
                        new double[] {POSITIVE_INFINITY, 6})
                .bounds(new double[2], new double[] {20, POSITIVE_INFINITY})
                .build();
        assertThat(contents(read("qpsreader/qp-example.qps"))).isEqualTo(contents(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "2821, -6",
        "2821-duplicate, -6",
        "2821-qmatrix, -6",
        "2821-quadobj, -6",
        "2821-summation, -6",
        "qjh, -5.25",
        "qjh_quadobj, -5.25",
        "qjh_qmatrix, -5.25",
        "qjh_uncon, -5.5",
        "dD2e, -3000",
        "comment, -4",
        "silly-names, -1",
        "avgas, -7.75",
        "blending, -3200",
        "chip, -900",
        "sctest, 5.75",
        "smalllp, 54",
        "test, -4.75"
    })
    void everyFormatCaseHasItsKnownOptimum(String name, double optimum) throws IOException {
        Result result = solve(read("highs/" + name + ".mps"));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.objective().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-3));
    }

    @Test
    void theUnboundedCaseIsUnbounded() throws IOException {
        assertThat(solve(read("highs/gas11.mps")).status()).isEqualTo(Status.DUAL_INFEASIBLE);
    }

    private static Result solve(QuadraticProgram program) {
        try (var solver = new QpSolver(program, Settings.defaults())) {
            return solver.solve(new double[program.variables()], new double[program.rows()]);
        }
    }

    @Test
    void theFirstOfSeveralSetsCounts() throws IOException {
        assertThat(read("qpsreader/rim_obj.qps").linear()).containsExactly(1.5, -2.1);
        assertThat(read("qpsreader/rim_obj.qps").constant()).isEqualTo(4.1);
        assertThat(read("qpsreader/rim_rhs.qps").constant()).isEqualTo(4.1);
        assertThat(read("qpsreader/rim_rhs.qps").rowLowerBounds()).containsExactly(2, NEGATIVE_INFINITY);
        assertThat(read("qpsreader/rim_rhs.qps").rowUpperBounds()).containsExactly(POSITIVE_INFINITY, 6);
        assertThat(read("qpsreader/rim_rng.qps").rowLowerBounds()).containsExactly(2, 3.9);
        assertThat(read("qpsreader/rim_rng.qps").rowUpperBounds()).containsExactly(3.1, 6);
        assertThat(read("qpsreader/rim_bnd.qps").lowerBounds()).containsExactly(0, 1);
        assertThat(read("qpsreader/rim_bnd.qps").upperBounds()).containsExactly(20, POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs/flugpl", "highs/small_mip", "highs/semi-continuous", "qpsreader/milp"})
    void discreteVariablesNeedTheRelaxation(String name) throws IOException {
        Path file = RealData.path("mps-format/" + name + ".mps");
        assertThatThrownBy(() -> Mps.read(file)).hasMessageContaining("--relax");
        assertThat(Mps.readRelaxation(Input.of(file)).program().variables()).isPositive();
    }

    @Test
    void contradictoryFilesAreRefused() {
        assertThatThrownBy(() -> read("highs/qjh_quadobj_qmatrix.mps"))
                .hasMessageContaining("a second quadratic section");
        assertThatThrownBy(() -> read("highs/warnings.mps")).hasMessageContaining("line 12: there is no row 'R11'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maros-meszaros", "netlib", "netlib-infeas"})
    void everyProblemIsReadAndWrittenBackExactly(String set, @TempDir Path directory) throws IOException {
        Path copy = directory.resolve("copy.qps");
        assertThat(RealData.files(set, ".gz")).isNotEmpty();
        for (Path file : RealData.files(set, ".gz")) {
            MpsModel model = Mps.read(file);
            Mps.write(model, copy);
            assertThat(contents(Mps.read(copy))).as(file.toString()).isEqualTo(contents(model));
        }
    }
}
