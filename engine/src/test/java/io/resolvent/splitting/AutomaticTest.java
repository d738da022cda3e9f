package io.resolvent.splitting;

import static io.resolvent.proximal.Algebra.gaussian;
import static io.resolvent.proximal.Algebra.minus;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.semidefinite;
import static io.resolvent.proximal.Algebra.sparse;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.ConvexFunction;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.Sets;
import io.resolvent.proximal.Certificate;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default method on every form, in any units, and its choice between products and a factorisation. */
class AutomaticTest {
    private static final Settings SETTINGS = Settings.builder().threads(1).build();
    private static final SplittingMethod PRODUCTS =
            SplittingMethod.AUTO.withSubproblemSolver(SubproblemSolver.ITERATIVE);
    private static final SplittingMethod FACTORS =
            SplittingMethod.AUTO.withSubproblemSolver(SubproblemSolver.FACTORIZATION);

    static List<SplittingMethod> methods() {
        return List.of(SplittingMethod.AUTO, PRODUCTS, FACTORS);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void unitsDoNotMatter(SplittingMethod method) {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            Planted planted = Planted.program("", trial, trial % 2 * 0.1);
            double[] rows = vector(12, i -> Math.scalb(1.0, random.nextInt(-20, 21)));
            double[] columns = vector(12, j -> Math.scalb(1.0, random.nextInt(-20, 21)));
            double cost = Math.scalb(1.0, random.nextInt(-30, 31));
            double[] x = new double[12];

            Result result = solve(planted.inUnits(rows, columns, cost), method, x);

            assertThat(result.isSolved()).as("trial %d: %s", trial, result).isTrue();
            assertThat(vector(12, j -> x[j] * columns[j]))
                    .as("trial %d: %s", trial, result)
                    .containsExactly(planted.x(), within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void solvesAnInequalityThatIsNoGradient(SplittingMethod method) {
        Random random = new Random(5);
        double[][] skew = gaussian(random, 30, 30);
        double[][] m = plus(semidefinite(random, 30, 10, 0.01), 1, plus(skew, -1, transpose(skew)));
        double[] q = gaussian(random, 30);
        double[] x = new double[30];
        double[] value = new double[30];

        Result result = solve(
                SplittingProblem.variationalInequality(MonotoneMap.affine(sparse(m), q), Sets.nonnegative(30)),
                method,
                x,
                value);

        assertThat(result.isSolved()).isTrue();
        assertThat(value).containsExactly(plus(times(m, x), 1, q), within(1e-10));
        assertThat(norm(vector(30, i -> Math.min(x[i], value[i])))).isLessThan(1e-7);
    }

    /** With a quadratic in each block the answer is a linear system's, and the certificate can be recomputed. */
    @ParameterizedTest
    @MethodSource("methods")
    void theCertificateOfAConstraintIsThatOfThePointReturned(SplittingMethod method) {
        Random random = new Random(6);
        double[][] p = semidefinite(random, 8, 4, 0.1);
        double[][] a = gaussian(random, 5, 8);
        double[][] b = gaussian(random, 5, 6);
        double[] q = gaussian(random, 8);
        double[] c = gaussian(random, 5);
        var problem = SplittingProblem.constrained(
                Functions.quadratic(sparse(p), q),
                LinearMap.of(sparse(a)),
                Functions.squaredL2(6, 2),
                LinearMap.of(sparse(b)),
                c);
        double[] x = new double[8];
        double[] y = new double[6];
        double[] multiplier = new double[5];

        try (var solver = new SplittingSolver(
                problem,
                method,
                SETTINGS.toBuilder().maxIterations(21).tolerance(0).build())) {
            solver.solve(x, y, multiplier);
            Certificate certificate = solver.certificate(Certificate.Kind.POINTWISE);

            assertThat(certificate.residual(0))
                    .containsExactly(plus(plus(times(p, x), 1, q), 1, times(transpose(a), multiplier)), within(1e-10));
            assertThat(certificate.residual(1))
                    .containsExactly(plus(times(transpose(b), multiplier), 2, y), within(1e-10));
            assertThat(certificate.residual(2))
                    .containsExactly(minus(minus(c, times(a, x)), times(b, y)), within(1e-10));
        }
    }

    /** The greatest entropy with a given sum is that of equal entries: {@code t ≤ −s log s} is {@code (1, s, t)} in the cone. */
    @ParameterizedTest
    @MethodSource("methods")
    void maximisesEntropyOverExponentialCones(SplittingMethod method) {
        int n = 5;
        CsrBuilder rows = CsrMatrix.builder(n + 1, 3 * n);
        for (int k = 0; k < n; k++) {
            rows.add(k, 3 * k, 1).add(n, 3 * k + 1, 1);
        }
        double[] ones = vector(n + 1, i -> 1);
        ConvexFunction cones = Functions.blockSum(
                Stream.generate(Sets::exponentialCone).limit(n).toArray(ConvexFunction[]::new));
        double[] x = new double[3 * n];

        Result result = solve(
                SplittingProblem.composite(
                        cones.shift(vector(3 * n, j -> j % 3 == 2 ? -1 : 0)),
                        LinearMap.of(rows.build()),
                        Sets.box(ones, ones)),
                method,
                x);

        assertThat(result.isSolved()).isTrue();
        assertThat(x)
                .containsExactly(
                        vector(3 * n, j -> j % 3 == 0 ? 1 : j % 3 == 1 ? 0.2 : 0.2 * Math.log(5)), within(1e-6));
    }

    /** {@code F(x) = C G(C x)} with a strongly monotone, cubic {@code G}, so {@code C x} is the same whatever {@code C} is. */
    @Test
    void theUnitsOfANonlinearMapDoNotMatter() {
        Random random = new Random(8);
        double[][] skew = gaussian(random, 30, 30);
        double[][] m = plus(semidefinite(random, 30, 10, 1), 0.3, plus(skew, -1, transpose(skew)));
        double[] q = gaussian(random, 30);
        double[] units = vector(30, j -> Math.pow(10, random.nextDouble(-3, 3)));
        UnaryOperator<double[]> plain = z -> plus(plus(times(m, z), 1, q), 1, vector(30, j -> Math.pow(z[j], 3)));
        MonotoneMap map = MonotoneMap.of(30, (x, out) -> {
            double[] value = plain.apply(vector(30, j -> units[j] * x[j]));
            Arrays.setAll(out, j -> units[j] * value[j]);
        });
        double[] x = new double[30];

        Result result =
                solve(SplittingProblem.variationalInequality(map, Sets.nonnegative(30)), SplittingMethod.AUTO, x);

        double[] z = vector(30, j -> units[j] * x[j]);
        double[] value = plain.apply(z);
        assertThat(result.isSolved()).as("%s", result).isTrue();
        assertThat(result.iterations()).isLessThan(10_000);
        assertThat(norm(vector(30, j -> Math.min(z[j], value[j])))).isLessThan(1e-5);
    }

    @Test
    void oneRowInOtherUnitsCostsNoMoreIterations() {
        int[] iterations = new int[2];
        for (int trial = 0; trial < 2; trial++) {
            Random random = new Random(10);
            double[] units = vector(300, i -> 1);
            units[7] = Math.scalb(1.0, 30 * trial);
            CsrBuilder rows = CsrMatrix.builder(300, 900);
            for (int k = 0; k < 3000; k++) {
                rows.add(k % 300, random.nextInt(900), units[k % 300] * random.nextGaussian());
            }
            double[] bounds = vector(300, i -> units[i] * random.nextGaussian());
            var problem = SplittingProblem.composite(
                    Functions.squaredL2(900, 1), LinearMap.of(rows.build()), Sets.box(bounds, bounds));
            Result result = solve(problem, PRODUCTS, new double[900]);
            assertThat(result.isSolved()).isTrue();
            iterations[trial] = result.iterations();
        }
        assertThat(iterations[1]).isLessThan(2 * iterations[0]);
    }

    /** Beside the identity, a column's only other entry looks like its unit. The problem's condition number is about 30. */
    @Test
    void entriesThatAreSmallByChanceAreNotTakenForUnits() {
        Random random = new Random(9);
        CsrBuilder rows = CsrMatrix.builder(200, 2000);
        for (int k = 0; k < 3000; k++) {
            rows.add(k % 200, random.nextInt(2000), random.nextGaussian());
        }
        var problem = SplittingProblem.composite(
                Sets.nonnegative(2000),
                LinearMap.stack(LinearMap.of(rows.build()), LinearMap.identity(2000)),
                Functions.squaredL2(2200, 1).translate(gaussian(random, 2200)));

        Result result = solve(problem, PRODUCTS, new double[2000]);

        assertThat(result.isSolved()).isTrue();
        assertThat(result.iterations()).isLessThan(400);
    }

    @Test
    void factorisesWhereProductsAreSlowAndSaysWhy() {
        Result easy = solve(Planted.lasso(1).problem(), SplittingMethod.AUTO, new double[12]);
        Result hard = solve(trendFilter(0), SplittingMethod.AUTO, new double[300]);
        Result forced = solve(trendFilter(0), PRODUCTS, new double[300]);

        assertThat(easy.details().get("choice")).startsWith("products only");
        assertThat(hard.method()).isEqualTo("anderson-douglas-rachford");
        assertThat(hard.details().get("choice")).startsWith("factorising: products were predicted");
        assertThat(hard.isSolved()).isTrue();
        assertThat(work(hard)).isLessThan(work(forced) / 4);
    }

    @Test
    void keepsToProductsWhereTheFactorWouldNotFit() {
        Settings tight =
                SETTINGS.toBuilder().memoryLimit(1000).maxIterations(2000).build();
        try (var solver = new SplittingSolver(trendFilter(0), tight)) {
            assertThat(solver.solve(new double[300]).details().get("choice")).contains("would not fit");
        }
    }

    @Test
    void aSecondSolveRepeatsTheFirstAndAMonitorChangesNothing() {
        double[] first = new double[300];
        double[] second = new double[300];
        double[] watched = new double[300];
        int[] reports = {0};
        try (var solver = new SplittingSolver(trendFilter(0), SETTINGS);
                var monitored = new SplittingSolver(
                        trendFilter(0),
                        SETTINGS.toBuilder().monitor(progress -> reports[0]++).build())) {
            solver.solve(first);
            solver.solve(second);

            assertThat(monitored.solve(watched).iterations()).isEqualTo(reports[0]);
        }
        assertThat(second).containsExactly(first);
        assertThat(watched).containsExactly(first);
    }

    @Test
    void anUpdateKeepsTheOrderingAndGoesOnWithTheFactor() {
        double[] x = new double[300];
        double[] y = new double[298];
        double[] fresh = new double[300];
        Result cold = solve(trendFilter(0.01), SplittingMethod.AUTO, fresh);
        try (var solver = new SplittingSolver(
                trendFilter(0), SETTINGS.toBuilder().profile(true).build())) {
            assertThat(solver.solve(x, y).profile())
                    .anyMatch(entry -> entry.name().equals("ordering"));
            solver.update(trendFilter(0.01));
            Result warm = solver.solve(x, y);

            assertThat(warm.isSolved()).isTrue();
            assertThat(warm.profile()).noneMatch(entry -> entry.name().equals("ordering"));
            assertThat(work(warm)).isLessThan(work(cold) / 2);
            assertThat(x).containsExactly(fresh, within(1e-6));
        }
    }

    static List<String> names() {
        return SplittingMethod.names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void afterAnUpdateAColdSolveIsThatOfANewSolver(String name) {
        Planted next = Planted.program("", 2, 0.1);
        double[] updated = new double[12];
        double[] fresh = new double[12];
        Settings brief = SETTINGS.toBuilder().maxIterations(200).build();
        try (var solver =
                        new SplittingSolver(Planted.program("", 1, 0.1).problem(), SplittingMethod.named(name), brief);
                var other = new SplittingSolver(next.problem(), SplittingMethod.named(name), brief)) {
            solver.solve(new double[12]);
            solver.update(next.problem());
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.update(Planted.lasso(1).problem()))
                    .withMessageContaining("block sizes [12, 12]");
            solver.solve(updated);
            other.solve(fresh);
        }
        assertThat(updated).containsExactly(fresh);
    }

    /** Fits a piecewise linear trend to a noisy wave. Second differences make it ill conditioned. */
    private static SplittingProblem trendFilter(double tilt) {
        int n = 300;
        Random random = new Random(1);
        CsrBuilder differences = CsrMatrix.builder(n - 2, n);
        for (int i = 0; i < n - 2; i++) {
            differences.add(i, i, 1).add(i, i + 1, -2).add(i, i + 2, 1);
        }
        double[] signal = vector(n, i -> (1 + tilt) * Math.abs(Math.sin(i / 60.0)) + 0.1 * random.nextGaussian());
        return SplittingProblem.composite(
                Functions.squaredL2(n, 1).translate(signal),
                LinearMap.of(differences.build()),
                Functions.l1(n - 2, 20));
    }

    private static long work(Result result) {
        return Long.parseLong(result.details().get("work in product steps"));
    }

    private static Result solve(SplittingProblem problem, SplittingMethod method, double[]... blocks) {
        try (var solver = new SplittingSolver(problem, method, SETTINGS)) {
            return solver.solve(blocks);
        }
    }
}
