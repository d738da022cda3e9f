package io.resolvent.splitting.internal.decomposition;

import static io.resolvent.proximal.Algebra.clamp;
import static io.resolvent.proximal.Algebra.diagonal;
import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.gaussian;
import static io.resolvent.proximal.Algebra.join;
import static io.resolvent.proximal.Algebra.minus;
import static io.resolvent.proximal.Algebra.monotone;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.shrink;
import static io.resolvent.proximal.Algebra.sparse;
import static io.resolvent.proximal.Algebra.squared;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.metric.Metric;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.Sets;
import io.resolvent.proximal.Certificate;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.solve.Result;
import io.resolvent.splitting.Coupling;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import io.resolvent.splitting.internal.Algorithm;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Options;
import io.resolvent.splitting.internal.form.Bilinear;
import io.resolvent.splitting.internal.form.Form;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On {@code 0 ∈ M x + K'y + p + ∂‖x‖₁} and {@code 0 ∈ N y + y³ − K x + q + N₊(y)}, where neither M nor N is symmetric. */
class VmhpdmTest {
    private static final int N = 6;

    private final Random random = new Random(11);
    private final double[][] m = monotone(random, N, 0.2);
    private final double[][] n = monotone(random, N, 0.2);
    private final double[][] k = gaussian(random, N, N);
    private final double[] xStar = {1, 0, -2, 0, 0.5, 0};
    private final double[] yStar = {0, 1, 0, 0.5, 2, 0};
    private final double[] p = vector(N, i -> -firstPart(xStar, yStar)[i] - Math.signum(xStar[i]));
    private final double[] q = vector(N, i -> -secondPart(xStar, yStar)[i] + (yStar[i] == 0 ? 1 : 0));

    @ParameterizedTest
    @CsvSource({
        "0,0,true",
        "0.5,0,true",
        "1,0,true",
        "0,0.5,true",
        "1,0.5,true",
        "0,0.3,false",
        "0.5,0.3,false",
        "1,0.3,false"
    })
    void everyStepIsInTheGraphPassesTheTestAndNearsTheSolution(double share, double inner, boolean bilinear) {
        double sigma = 0.9;
        double relaxation = 1.3;
        double[] weights = vector(2 * N, i -> 0.5 + random.nextDouble());
        Options options = Options.NONE
                .with(Option.IMPLICIT_SHARE, share)
                .with(Option.SUBPROBLEM_TOLERANCE, inner)
                .with(Option.ERROR_TOLERANCE, sigma)
                .with(Option.RELAXATION, relaxation)
                .with(
                        Option.METRIC,
                        List.of(
                                Metric.diagonal(Arrays.copyOf(weights, N)),
                                Metric.diagonal(Arrays.copyOfRange(weights, N, 2 * N))));
        HybridStep step = (HybridStep) Runs.bind(Algorithm.VMHPDM, form(bilinear), options);
        double[][] metric = diagonal(weights);
        double[] solution = join(xStar, yStar);
        step.start(new double[][] {gaussian(random, N), gaussian(random, N)});
        int iterations = 0;
        for (double[] z = join(step.centre); norm(minus(z, solution)) > 1e-6; z = join(step.centre)) {
            assertThat(step.advance()).isTrue();
            assertThat(++iterations).isLessThan(3_000);
            Triple triple = step.certify();
            assertInGraph(triple.point, triple.value);

            double[] value = join(triple.value);
            double[] push = vector(2 * N, i -> triple.stepSize * value[i] / weights[i]);
            double[] move = minus(join(triple.point), z);
            assertThat(squared(metric, plus(push, 1, move))) // (14)
                    .isLessThanOrEqualTo(sigma * sigma * (squared(metric, push) + squared(metric, move)) * (1 + 1e-9));

            double[] next = join(step.centre);
            double length = (-dot(value, move) - triple.epsilon) / dot(value, push); // (15)
            assertThat(next).containsExactly(plus(z, -relaxation * length, push), within(1e-10));
            assertThat(squared(metric, minus(next, solution))) // (23)
                    .isLessThanOrEqualTo(squared(metric, minus(z, solution)) * (1 + 1e-8)
                            - (2 / relaxation - 1) * squared(metric, minus(next, z)));
        }
    }

    @Test
    void backtracksFromAStepThatIsFarTooLong() {
        Result result = solve(SplittingMethod.HPDM.withStepSize(1000));
        assertThat(Integer.parseInt(result.details().get("rejected steps"))).isBetween(8, 20);
    }

    @Test
    void anImplicitSplittingFunctionTakesFewerIterations() {
        assertThat(solve(SplittingMethod.HPDM.withImplicitShare(1)).iterations())
                .isLessThan(solve(SplittingMethod.HPDM).iterations());
    }

    @Test
    void aMetricThatNeverSettlesIsHeldToItsBound() {
        Metric restless = Metric.varyingDiagonal(
                vector(N, i -> 1), (iteration, point, weights) -> Arrays.setAll(weights, i -> (iteration + i) % 2 + 1));
        Result result =
                solve(SplittingMethod.VMHPDM.withMetric(restless, restless).withMetricChangeBound(1024));
        assertThat(result.details()).containsEntry("metric changes", "10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hpdm", "vmhpdm", "projection-proximal", "extragradient", "forward-backward-forward"})
    void theErgodicCertificateIsInTheEnlargement(String name) {
        SplittingMethod method = SplittingMethod.named(name).stoppingOn(Certificate.Kind.ERGODIC);
        try (var solver = new SplittingSolver(
                problem(), method, Runs.SETTINGS.toBuilder().tolerance(0.05).build())) {
            Result result = solver.solve(new double[N], new double[N]);
            assertThat(result.isSolved()).as("%s", result).isTrue();
            Certificate mean = solver.certificate(Certificate.Kind.ERGODIC);
            assertThat(mean.epsilon()).isPositive();
            for (int trial = 0; trial < 200; trial++) {
                double[] x = plus(mean.point(0), 0.01, gaussian(random, N));
                double[] y = clamp(plus(mean.point(1), 0.01, gaussian(random, N)), 0, 1e9);
                double[] value = join(
                        vector(N, i -> firstPart(x, y)[i] + p[i] + Math.signum(x[i])), plus(secondPart(x, y), 1, q));
                double[] apart = minus(join(mean.point(0), mean.point(1)), join(x, y));
                assertThat(dot(minus(join(mean.residual(0), mean.residual(1)), value), apart))
                        .isGreaterThanOrEqualTo(-mean.epsilon());
            }
        }
    }

    @Test
    void refusesWhatLiesOutsideTheTheory() {
        SplittingProblem saddle =
                SplittingProblem.saddle(Functions.l1(2, 1), LinearMap.scaledIdentity(2, 4), Functions.l1(2, 1));
        refuses(
                saddle,
                SplittingMethod.HPDM
                        .withExtragradientUpdate()
                        .withErrorTolerance(0.5)
                        .withStepSize(0.13),
                "(0, 0.125]");
        refuses(saddle, SplittingMethod.HPDM.withStepSize(0.5), "(0, 0.49");
        refuses(saddle, SplittingMethod.HPDM.withMetric(Metric.identity(2), Metric.identity(2)), "no metric");
        refuses(saddle, SplittingMethod.VMHPDM.withMetric(Metric.identity(2), Metric.scalar(2, 0)), "definite");
        refuses(problem(), SplittingMethod.HPDM.withErrorTolerance(0.3).withSubproblemTolerance(0.4), "(0.4, 1)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SplittingMethod.HPDM.withImplicitShare(2))
                .withMessageContaining("[0, 1]");
    }

    private static void refuses(SplittingProblem problem, SplittingMethod method, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SplittingSolver(problem, method, Runs.SETTINGS))
                .withMessageContaining(words);
    }

    private Result solve(SplittingMethod method) {
        try (var solver = new SplittingSolver(problem(), method, Runs.SETTINGS)) {
            double[] x = new double[N];
            double[] y = new double[N];
            Result result = solver.solve(x, y);
            assertThat(result.isSolved()).as("%s", result).isTrue();
            assertThat(join(x, y)).containsExactly(join(xStar, yStar), within(1e-7));
            return result;
        }
    }

    private void assertInGraph(double[][] point, double[][] value) {
        double[] subgradient = minus(minus(value[0], p), firstPart(point[0], point[1]));
        double[] normal = minus(minus(value[1], q), secondPart(point[0], point[1]));
        assertThat(shrink(plus(point[0], 1, subgradient), 1)).containsExactly(point[0], within(1e-9));
        assertThat(clamp(plus(point[1], 1, normal), 0, 1e9)).containsExactly(point[1], within(1e-9));
    }

    private SplittingProblem problem() {
        Form.TwoBlock form = form(true);
        return SplittingProblem.saddle(form.first(), LinearMap.of(sparse(k)), form.second());
    }

    /** States the problem with the blocks' own maps apart from the bilinear coupling, or all in one that is a user's. */
    private Form.TwoBlock form(boolean bilinear) {
        if (bilinear) {
            MonotoneMap own = MonotoneMap.of(N, (y, out) -> Runs.write(secondPart(new double[N], y), out));
            return new Form.TwoBlock(
                    Functions.l1(N, 1).plus(MonotoneMap.affine(sparse(m), p)),
                    new Bilinear(LinearMap.of(sparse(k))),
                    Sets.nonnegative(N).plus(own).shift(q));
        }
        Coupling whole = new Coupling() {
            @Override
            public void first(double[] x, double[] y, double[] out) {
                Runs.write(firstPart(x, y), out);
            }

            @Override
            public void second(double[] x, double[] y, double[] out) {
                Runs.write(secondPart(x, y), out);
            }
        };
        return new Form.TwoBlock(
                Functions.l1(N, 1).shift(p), whole, Sets.nonnegative(N).shift(q));
    }

    private double[] firstPart(double[] x, double[] y) {
        return plus(times(m, x), 1, times(transpose(k), y));
    }

    private double[] secondPart(double[] x, double[] y) {
        return vector(N, i -> dot(n[i], y) + y[i] * y[i] * y[i] - dot(k[i], x));
    }
}
