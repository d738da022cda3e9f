package io.resolvent.datasets.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.datasets.Family;
import io.resolvent.datasets.GeneratedProblem;
import io.resolvent.equations.EquationMethod;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.ProfileEntry;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Vector;

/** NPM and VMNPM against Table 5.1 of their paper, and against a dense transcription of it. */
class PublishedMethodsTest {
    private static final List<Nonlinearity> FUNCTIONS =
            List.of(Nonlinearity.BUMP, Nonlinearity.SHIFTED_ATAN, Nonlinearity.SQRT_INTEGRAL);
    private static final Settings SETTINGS = Settings.builder().threads(1).build();

    @ParameterizedTest
    @ValueSource(ints = {100, 300, 500})
    void theTableHasTheIterationCountsOfADensePrototype(int size) {
        GeneratedProblem family = Family.LOWER_ARROW.generate(size);
        for (Nonlinearity phi : FUNCTIONS) {
            Equations problem = family.equations(phi);

            assertThat(iterations(problem, EquationMethod.VMNPM, 0)).isEqualTo(18);
            assertThat(iterations(problem, EquationMethod.VMNPM, 1)).isEqualTo(size == 100 ? 24 : 25);
            assertThat(iterations(problem, EquationMethod.NPM, 0)).isEqualTo(3);
            assertThat(iterations(problem, EquationMethod.NPM, 1)).isEqualTo(size == 100 ? 6 : 5);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {700, 900, 1100, 1300, 1500, 1700, 1900})
    void soHasTheRestOfIt(int size) {
        theTableHasTheIterationCountsOfADensePrototype(size);
    }

    @ParameterizedTest
    @EnumSource(names = {"VMNPM", "VMNPM_CHOLESKY", "NPM", "NPM_NORMAL_CG", "NPM_DIRECT"})
    void iteratesEqualThoseOfTheTranscription(EquationMethod method) {
        for (Nonlinearity phi : FUNCTIONS) {
            assertSameIterates(Family.LOWER_ARROW.generate(40), phi, method);
        }
        assertSameIterates(Family.CONVECTION_DIFFUSION_2D.generate(25), Nonlinearity.ATAN, method);
    }

    @Test
    void aVariableMetricIterationReadsTheMatrixTwice() {
        GeneratedProblem family = Family.LOWER_ARROW.generate(400);
        Settings profiled = SETTINGS.toBuilder().profile(true).build();

        Result result = solve(family.equations(Nonlinearity.BUMP), EquationMethod.VMNPM, profiled, new double[400]);

        double bytes = result.profile().stream()
                .filter(entry -> List.of("product", "triangular solve").contains(entry.name()))
                .mapToDouble(ProfileEntry::bytes)
                .sum();
        assertThat(bytes / (Double.BYTES * family.matrix().entries()) / result.iterations())
                .isBetween(2.0, 2.9);
    }

    @Test
    void theStepSizeIsReducedWhereThePapersWouldFail() {
        Equations steep = Family.CONVECTION_DIFFUSION_2D.generate(16).equations(Nonlinearity.EXPM1);
        double[] b = new double[16];
        Arrays.fill(b, 1000);
        for (EquationMethod method : List.of(EquationMethod.NPM, EquationMethod.VMNPM)) {
            Result result = solve(steep.withRightHandSide(b), method, SETTINGS, new double[16]);

            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.details().get("step size reductions")).isNotEqualTo("0");
        }
    }

    /** A solve that is cut short returns the best of the points so far, of both kinds. */
    private static void assertSameIterates(GeneratedProblem family, Nonlinearity phi, EquationMethod method) {
        double[] start = new double[family.matrix().rows()];
        Arrays.fill(start, 1);
        boolean variableMetric = method.toString().startsWith("vmnpm");
        DenseProximalNewton dense = new DenseProximalNewton(family, phi, variableMetric, start);
        List<Vector> points = new ArrayList<>(List.of(dense.z));
        for (int k = 1; k <= 25 && dense.f(dense.y).norm() > 1e-5; k++) {
            dense.step();
            points.addAll(variableMetric ? List.of(dense.z) : List.of(dense.y, dense.z));
            Vector best = points.stream()
                    .min(Comparator.comparingDouble(x -> dense.f(x).norm()))
                    .orElseThrow();
            double[] z = start.clone();

            Result result = solve(
                    family.equations(phi),
                    method,
                    SETTINGS.toBuilder().maxIterations(k).build(),
                    z);

            assertThat(z)
                    .containsExactly(
                            (result.isSolved() ? dense.y : best).toDenseVector().toArray(), within(1e-8));
        }
        assertThat(points).hasSizeGreaterThan(6);
    }

    private static int iterations(Equations problem, EquationMethod method, double start) {
        double[] z = new double[problem.size()];
        Arrays.fill(z, start);
        Result result = solve(problem, method, SETTINGS, z);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        return result.iterations();
    }

    private static Result solve(Equations problem, EquationMethod method, Settings settings, double[] z) {
        try (EquationSolver solver = new EquationSolver(problem, method, settings)) {
            return solver.solve(z);
        }
    }
}
