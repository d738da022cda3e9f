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
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.proximal.Algebra;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import io.resolvent.splitting.internal.Algorithm;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Options;
import io.resolvent.splitting.internal.form.Bilinear;
import io.resolvent.splitting.internal.form.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods of SOL04 §3.2, each against its formula. */
class TsengMethodsTest {
    private static final int N = 6;

    private final Random random = new Random(8);
    private final double[][] m = monotone(random, N, 0.1);
    private final double[][] k = gaussian(random, N, N);
    private final double[] q = gaussian(random, N);
    private final MonotoneMap affine = MonotoneMap.affine(sparse(m), q);
    private final double c = 0.8 / (norm(m) + norm(k));
    private final double[] x0 = times(2, gaussian(random, N));
    private final double[] y0 = gaussian(random, N);

    @ParameterizedTest
    @ValueSource(doubles = {0.4, Double.POSITIVE_INFINITY})
    void projectionProximalFollows344AndIsHpdmExactlyOnTheWholeSpace(double bound) {
        List<double[]> paper = new ArrayList<>();
        double[] x = x0;
        double[] y = y0;
        for (int i = 0; i < Runs.ITERATIONS; i++) {
            double[] yHat = clamp(plus(y, -c, minus(field(y), times(k, x))), -bound, bound);
            x = shrink(plus(x, -c, times(transpose(k), yHat)), c);
            y = clamp(plus(y, -c, minus(field(yHat), times(k, x))), -bound, bound);
            paper.add(join(x, yHat));
        }

        Form form = new Form.TwoBlock(
                Functions.l1(N, 1),
                new Bilinear(LinearMap.of(sparse(k))),
                box(bound).plus(affine));
        Runs.assertSame(Runs.points(Runs.bind(Algorithm.PROJECTION_PROXIMAL, form, Runs.plain(c)), x0, y0), paper);
        List<double[]> hpdm = Runs.points(
                Runs.bind(Algorithm.HPDM, form, Runs.plain(c).with(Option.EXTRAGRADIENT_UPDATE, true)), x0, y0);
        if (Double.isInfinite(bound)) {
            Runs.assertSame(hpdm, paper);
        } else {
            assertThat(norm(minus(hpdm.get(3), paper.get(3)))).isGreaterThan(1e-5);
        }
    }

    /** Here the multiplier is the paper's {@code x}, with {@code F(x, y) = g⁻¹(x) − K y}. */
    @Test
    void projectionProximalProjectsInTheFirstBlockWhereTheSecondHasNoPotential() {
        List<double[]> paper = new ArrayList<>();
        double[] x = x0;
        double[] y = y0;
        for (int i = 0; i < Runs.ITERATIONS; i++) {
            double[] yHat = clamp(plus(y, -c, plus(field(y), 1, times(transpose(k), x))), -0.4, 0.4);
            double[] centre = plus(x, c, times(k, yHat));
            x = plus(centre, -c, Algebra.solve(plus(m, c, Algebra.identity(N)), minus(centre, q)));
            y = clamp(plus(y, -c, plus(field(yHat), 1, times(transpose(k), x))), -0.4, 0.4);
            paper.add(join(yHat, x));
        }
        Form form = new Form.Composite(box(0.4).plus(affine), LinearMap.of(sparse(k)), MonotoneOperator.of(affine));
        Runs.assertSame(Runs.points(Runs.bind(Algorithm.PROJECTION_PROXIMAL, form, Runs.plain(c)), y0, x0), paper);
    }

    @ParameterizedTest
    @EnumSource(names = {"PROJECTION_PROXIMAL", "EXTRAGRADIENT", "FORWARD_BACKWARD_FORWARD"})
    void withNoFirstBlockTheyAreKorpelevichsAndTsengs(Algorithm algorithm) {
        List<double[]> paper = new ArrayList<>();
        double[] y = y0;
        for (int i = 0; i < Runs.ITERATIONS; i++) {
            double[] yHat = clamp(plus(y, -c, field(y)), -0.4, 0.4);
            y = algorithm != Algorithm.FORWARD_BACKWARD_FORWARD
                    ? clamp(plus(y, -c, field(yHat)), -0.4, 0.4)
                    : plus(yHat, -c, minus(field(yHat), field(y))); // (3.45)
            paper.add(yHat);
        }
        Form form = new Form.Sum(box(0.4), MonotoneOperator.of(affine));
        Runs.assertSame(Runs.points(Runs.bind(algorithm, form, Runs.plain(c)), y0, new double[N]), paper);
    }

    @Test
    void theExtragradientsEpsilonIsTheGapOfItsNormal() {
        Step step =
                Runs.bind(Algorithm.EXTRAGRADIENT, new Form.Sum(box(0.4), MonotoneOperator.of(affine)), Options.NONE);
        double largest = 0;
        for (int trial = 0; trial < 30; trial++) {
            step.start(new double[][] {times(0.4, gaussian(random, N)), new double[N]});
            assertThat(step.advance()).isTrue();
            Triple triple = step.certify();
            double[] normal = minus(triple.value[0], field(triple.point[0]));
            double gap = 0.4 * Arrays.stream(normal).map(Math::abs).sum() - dot(normal, triple.point[0]);
            assertThat(gap).isLessThanOrEqualTo(triple.epsilon + 1e-12);
            largest = Math.max(largest, gap);
        }
        assertThat(largest).isGreaterThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"extragradient", "forward-backward-forward"})
    void aMapThatHasNoValueOutsideItsSetIsSolvedFromOutside(String name) {
        MonotoneMap root = MonotoneMap.of(2, (y, out) -> {
            out[0] = Math.pow(y[0], 1.5) + 3 * y[1] - 8;
            out[1] = Math.pow(y[1], 1.5) - 3 * y[0] + 13;
        });
        SplittingProblem problem = SplittingProblem.variationalInequality(root, Sets.nonnegative(2));
        try (var solver = new SplittingSolver(problem, SplittingMethod.named(name), Runs.SETTINGS)) {
            double[] y = {-5, 20};
            double[] value = new double[2];
            assertThat(solver.solve(y, value).isSolved()).isTrue();
            assertThat(join(y, value)).containsExactly(new double[] {4, 0, 0, 1}, within(1e-7));
        }
    }

    @Test
    void onlyTsengsMethodTakesAnOperatorThatIsNoSubdifferential() {
        SplittingProblem problem = SplittingProblem.variationalInequality(
                affine, MonotoneOperator.of(affine).inverse());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SplittingSolver(problem, SplittingMethod.EXTRAGRADIENT, Runs.SETTINGS))
                .withMessageContaining("convex function");
        try (var solver = new SplittingSolver(problem, SplittingMethod.FORWARD_BACKWARD_FORWARD, Runs.SETTINGS)) {
            double[] y = new double[N];
            assertThat(solver.solve(y).isSolved()).isTrue();
            assertThat(field(times(-1, field(y)))).containsExactly(y, within(1e-7));
        }
    }

    @Test
    void minMaxFollows346() {
        List<double[]> paper = new ArrayList<>();
        double[] x = x0;
        double[] y = y0;
        for (int i = 0; i < Runs.ITERATIONS; i++) {
            double[] yHat = shrink(plus(y, -c, minus(q, times(k, x))), 0.3 * c);
            double[] next = clamp(plus(x, -c, times(transpose(k), yHat)), -1, 1);
            y = plus(yHat, -c, times(k, minus(x, next)));
            x = next;
            paper.add(join(x, yHat));
        }
        Form form = new Form.TwoBlock(
                box(1),
                new Bilinear(LinearMap.of(sparse(k))),
                Functions.l1(N, 0.3).shift(q));
        Runs.assertSame(Runs.points(Runs.bind(Algorithm.MIN_MAX, form, Runs.plain(c)), x0, y0), paper);
    }

    /** A diagonal game has the value {@code 1 / Σ 1/d}, and each player mixes in proportion to {@code 1/d}. */
    @ParameterizedTest
    @ValueSource(
            strings = {"min-max", "hpdm", "vmhpdm", "projection-proximal", "extragradient", "forward-backward-forward"})
    void findsTheValueOfAMatrixGame(String name) {
        double[][] payoff = diagonal(new double[] {2, 3, 6});
        SplittingProblem game =
                SplittingProblem.saddle(Sets.simplex(3, 1), LinearMap.of(sparse(payoff)), Sets.simplex(3, 1));
        try (var solver = new SplittingSolver(game, SplittingMethod.named(name), Runs.SETTINGS)) {
            double[] x = new double[3];
            double[] y = new double[3];
            assertThat(solver.solve(x, y).isSolved()).isTrue();
            assertThat(times(payoff, x)).containsExactly(new double[] {1, 1, 1}, within(1e-8));
            assertThat(times(payoff, y)).containsExactly(new double[] {1, 1, 1}, within(1e-8));
        }
    }

    private double[] field(double[] y) {
        return plus(times(m, y), 1, q);
    }

    private static MonotoneOperator box(double bound) {
        return Sets.box(vector(N, i -> -bound), vector(N, i -> bound));
    }
}
