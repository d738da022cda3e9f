package io.resolvent.splitting.internal.decomposition;

import static io.resolvent.proximal.Algebra.clamp;
import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.gaussian;
import static io.resolvent.proximal.Algebra.join;
import static io.resolvent.proximal.Algebra.minus;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.shrink;
import static io.resolvent.proximal.Algebra.sparse;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.operator.ConvexFunction;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.LinearMapTest;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import io.resolvent.splitting.internal.Algorithm;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Options;
import io.resolvent.splitting.internal.form.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChenTeboulleTest {
    private final Random random = new Random(5);
    private final double[][] a = gaussian(random, 4, 6);
    private final double[][] b = gaussian(random, 4, 5);
    private final double[] constant = times(3, gaussian(random, 4));

    /** Knows {@code ‖x‖₁} only by its value and one subgradient. */
    private final ConvexFunction blackBox = Functions.fromSubgradients(6, (x, subgradient) -> {
        Arrays.setAll(subgradient, i -> Math.signum(x[i]));
        return dot(subgradient, x);
    });

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hasTheIteratesOfThePaperAndOfHpdm(boolean matrixFree) {
        double c = 0.5 / Math.max(norm(a), norm(b));
        double[][] start = {gaussian(random, 6), gaussian(random, 5), gaussian(random, 4)};
        List<double[]> paper = new ArrayList<>();
        double[] x1 = start[0];
        double[] x2 = start[1];
        double[] y = start[2];
        for (int k = 0; k < Runs.ITERATIONS; k++) {
            double[] predicted = plus(y, c, violation(x1, x2));
            x1 = shrink(plus(x1, -c, times(transpose(a), predicted)), c);
            x2 = clamp(plus(x2, -c, times(transpose(b), predicted)), 0, 0.2);
            y = plus(y, c, violation(x1, x2));
            paper.add(join(x1, x2, predicted));
        }

        Form form = form(Functions.l1(6, 1), matrixFree ? LinearMapTest.opaque(a) : LinearMap.of(sparse(a)));
        Options unitStep = Runs.plain(c).with(Option.EXTRAGRADIENT_UPDATE, true);
        Runs.assertSame(Runs.points(Runs.bind(Algorithm.CHEN_TEBOULLE, form, Runs.plain(c)), start), paper);
        Runs.assertSame(Runs.points(Runs.bind(Algorithm.HPDM, form, unitStep), start), paper);
    }

    @Test
    void bundleSubproblemsGiveTrueEpsilonSubgradients() {
        Step step = Runs.bind(Algorithm.CHEN_TEBOULLE, form(blackBox, LinearMap.of(sparse(a))), Options.NONE);
        step.start(new double[][] {gaussian(random, 6), gaussian(random, 5), gaussian(random, 4)});
        double largest = 0;
        for (int k = 0; k < 60; k++) {
            assertThat(step.advance()).isTrue();
            Triple triple = step.certify();
            double[] x = triple.point[0];
            double[] u = minus(triple.value[0], times(transpose(a), triple.point[2]));
            assertThat(u).containsExactly(clamp(u, -1, 1), within(1e-12));
            assertThat(blackBox.value(x) - dot(u, x)).isLessThanOrEqualTo(triple.epsilon + 1e-12);
            largest = Math.max(largest, triple.epsilon);
        }
        assertThat(largest).isGreaterThan(1e-4);
    }

    @Test
    void bundleSubproblemsReachTheAnswerOfTheClosedForm() {
        assertThat(solve(blackBox, SplittingMethod.CHEN_TEBOULLE))
                .containsExactly(solve(Functions.l1(6, 1), SplittingMethod.ADMM), within(1e-6));
    }

    private double[] solve(MonotoneOperator f, SplittingMethod method) {
        Form.Constrained form = form(f, LinearMap.of(sparse(a)));
        try (var solver = new SplittingSolver(
                SplittingProblem.constrained(f, form.a(), form.g(), form.b(), constant), method, Runs.SETTINGS)) {
            double[] x = new double[6];
            assertThat(solver.solve(x).isSolved()).isTrue();
            return x;
        }
    }

    private Form.Constrained form(MonotoneOperator f, LinearMap first) {
        return new Form.Constrained(
                f, first, Sets.box(new double[5], vector(5, i -> 0.2)), LinearMap.of(sparse(b)), constant);
    }

    private double[] violation(double[] x1, double[] x2) {
        return minus(plus(times(a, x1), 1, times(b, x2)), constant);
    }
}
