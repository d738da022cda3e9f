package io.resolvent.operator;

import static io.resolvent.operator.Dense.uniform;
import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.operator.Catalogue.Entry;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.testing.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
    /** Two whole vectors of the widest kind, and a tail. */
    private static final int N = 19;

    private final SplittableRandom random = new SplittableRandom(7);

    static List<Entry> entries() {
        return Catalogue.all(N);
    }

    static List<Entry> functions() {
        return entries().stream()
                .filter(entry -> entry.operator() instanceof ConvexFunction)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("entries")
    void equalsItsNaiveTwinOnBothBackEnds(Entry entry) {
        for (Kernels kernels : Kernels.values()) {
            try (Workspace workspace = new Workspace(kernels, 1)) {
                Resolvent resolvent = new Binder(workspace).resolvent(entry.operator());
                for (int trial = 0; trial < 12; trial++) {
                    double step = Math.pow(10, random.nextDouble(-2, 2));
                    double[] t = trial % 2 == 0
                            ? vector(N, i -> step)
                            : vector(N, i -> Math.pow(10, random.nextDouble(-2, 2)));
                    double[] v = point(trial);
                    double[] x = new double[N];
                    resolvent.setSteps(t);
                    resolvent.apply(v, x);
                    assertThat(x).containsExactly(entry.twin().at(t, v), within(1e-10 * (1 + norm(v))));
                }
            }
        }
    }

    /** Small and large points, and some far along the first axis, which lie inside the cone or its polar. */
    private double[] point(int trial) {
        double size = Math.pow(30, trial % 3 - 1);
        double[] v = uniform(random, N, -size, size);
        v[0] = trial < 6 ? v[0] : size * (trial % 4 < 2 ? 50 : -50);
        return v;
    }

    @ParameterizedTest
    @MethodSource("functions")
    void theValueHasTheSubgradientsThatTheProxImplies(Entry entry) {
        ConvexFunction f = (ConvexFunction) entry.operator();
        for (int trial = 0; trial < 10; trial++) {
            double[] v = uniform(random, N, -3, 3);
            double[] x = new double[N];
            double[] near = new double[N];
            f.resolve(0.5, v, x);
            f.resolve(0.5, plus(v, 0.01, uniform(random, N, -1, 1)), near);
            double linear = f.value(x) + 2 * dot(plus(v, -1, x), plus(near, -1, x));
            assertThat(f.value(near)).isFinite().isBetween(linear - 1e-9, linear + 0.01);
        }
    }

    @ParameterizedTest
    @MethodSource("entries")
    void passesNanOn(Entry entry) {
        double[] x = new double[N];
        entry.operator().resolve(1, vector(N, i -> i == 1 ? Double.NaN : 1), x);
        assertThat(x[1]).isNaN();
    }

    /** The Fenchel–Young equality, {@code f(x) + f*(u) = x'u} for {@code u ∈ ∂f(x)}, up to a constant. */
    @ParameterizedTest
    @MethodSource("functions")
    void finitePartsAreTheFunctionAndItsConjugate(Entry entry) {
        ConvexFunction f = (ConvexFunction) entry.operator();
        for (boolean conjugate : new boolean[] {false, true}) {
            boolean[] covered = new boolean[N];
            var formula = Description.of(f).finitePart(conjugate, covered, 0);
            if (IntStream.range(0, N).allMatch(i -> covered[i])) {
                double[] constants = vector(2, trial -> {
                    double[] v = uniform(random, N, -3, 3);
                    double[] x = new double[N];
                    f.resolve(1, v, x);
                    double[] u = plus(v, -1, x);
                    return formula.applyAsDouble(conjugate ? u : x) - (conjugate ? dot(x, u) - f.value(x) : f.value(x));
                });
                assertThat(constants[0]).isCloseTo(constants[1], within(1e-10));
            }
        }
    }

    /** Moreau: {@code x} is the projection of {@code v} exactly if it is in the cone, and {@code x − v} in the dual and normal to it. */
    @Test
    void conesWithOneStepSplitAPointIntoOrthogonalParts() {
        ConvexFunction cones = Functions.blockSum(
                Sets.rotatedCone(4),
                Sets.rotatedCone(2),
                Sets.exponentialCone(),
                Sets.powerCone(0.3),
                Sets.dualPowerCone(0.6));
        ConvexFunction duals = Functions.blockSum(
                Sets.rotatedCone(4),
                Sets.rotatedCone(2),
                Sets.dualExponentialCone(),
                Sets.dualPowerCone(0.3),
                Sets.powerCone(0.6));
        for (int trial = 0; trial < 200; trial++) {
            double[] v = uniform(random, 15, -2, 2);
            double[] x = new double[15];
            cones.resolve(0.7, v, x);
            double[] normal = plus(x, -1, v);

            assertThat(cones.value(x) + duals.value(normal)).isZero();
            assertThat(dot(x, normal)).isCloseTo(0, within(1e-11));
            assertThat(2 * x[0] * x[1] + 1e-12).isGreaterThan(x[2] * x[2] + x[3] * x[3]);
        }
        assertThat(Sets.exponentialCone().value(new double[] {2.7, 1, 1})).isInfinite();
        assertThat(Sets.exponentialCone().value(new double[] {2.72, 1, 1})).isZero();
        assertThat(Sets.powerCone(0.25).value(new double[] {16, 1, 2.01})).isInfinite();
    }

    @Test
    void valuesMatchHandComputedOnes() {
        double[] x = {3, -0.5};
        double[] labels = {1, 1};
        assertThat(Functions.elasticNet(2, 2, 4).value(x)).isEqualTo(7 + 18.5);
        assertThat(Functions.huber(2, 1).value(x)).isEqualTo(2.5 + 0.125);
        assertThat(Functions.hinge(labels).value(x)).isEqualTo(1.5);
        assertThat(Functions.logistic(labels).value(new double[] {0, -1000}))
                .isCloseTo(1000 + Math.log(2), within(1e-12));
        assertThat(Functions.squaredL2(2, 1).translate(labels).value(x)).isEqualTo(2 + 1.125);
        assertThat(List.of(
                        Sets.nonnegative(2),
                        Sets.box(new double[2], labels),
                        Sets.l1Ball(2, 3.4),
                        Sets.l2Ball(2, 3),
                        Sets.simplex(2, 2.5),
                        Sets.halfSpace(labels, 2),
                        Sets.affine(CsrMatrix.fromDense(new double[][] {labels}), new double[] {2}),
                        Sets.secondOrderCone(2).translate(new double[] {3, 0})))
                .allMatch(set -> set.value(x) == Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @EnumSource
    void theLogisticProxIsAccurateAtExtremeStepsAndMargins(Kernels kernels) {
        int n = 600;
        double[] t = vector(n, i -> Math.pow(10, random.nextDouble(-10, 10)));
        double[] v = vector(n, i -> (i % 2 - 0.5) * Math.pow(10, random.nextDouble(-6, 6)));
        double[] x = new double[n];
        try (Workspace workspace = new Workspace(kernels, 1)) {
            Resolvent prox = new Binder(workspace).resolvent(Functions.logistic(vector(n, i -> 1)));
            prox.setSteps(t);
            prox.apply(v, x);
        }
        double[] expected =
                NaiveProx.separable((i, s) -> -1 / (1 + Math.exp(s))).at(t, v);
        for (int i = 0; i < n; i++) {
            assertThat(x[i]).isCloseTo(expected[i], within(1e-14 * (1 + Math.abs(v[i]) + Math.abs(x[i]))));
        }
    }

    @Test
    void theSimplexKeepsItsTotalBesideHugeEntries() {
        double[] x = new double[3];
        Sets.simplex(3, 1).resolve(1, new double[] {1e20, 1e20, -5}, x);
        assertThat(x).containsExactly(0.5, 0.5, 0);
    }

    /** With {@code λ = −0.3}, the first entry moves by 0.3 and the second, whose step is 10¹³, takes the rest. */
    @Test
    void theSimplexKeepsItsTotalBesideALongStep() {
        double[] x = new double[2];
        Sets.simplex(2, 1).resolve(new double[] {1, 1e13}, new double[] {0.1, 0.6 - 0.3e13}, x);
        assertThat(x).containsExactly(new double[] {0.4, 0.6}, within(1e-12));
    }

    @Test
    void contradictoryRowsHaveNoProjection() {
        double[] x = new double[2];
        Sets.affine(CsrMatrix.fromDense(new double[][] {{1, 1}, {2, 2}}), new double[] {1, 3})
                .resolve(1, new double[2], x);
        assertThat(x[0]).isNaN();
    }

    @Test
    void anIndefiniteQuadraticGivesNoWrongProx() {
        double[] x = new double[2];
        Functions.quadratic(CsrMatrix.fromDense(new double[][] {{0, 5}, {5, 0}}), new double[2])
                .resolve(1, new double[] {1, 0}, x);
        assertThat(x[0]).isNaN();
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        int n = 40_000;
        double[] t = uniform(random, n, 0.5, 2);
        double[] v = uniform(random, n, -2, 2);
        ConvexFunction[] simplices =
                IntStream.range(0, n / 8).mapToObj(b -> Sets.simplex(8, 1)).toArray(ConvexFunction[]::new);
        int[] pairs = IntStream.range(0, n / 2).map(group -> 2).toArray();
        List<MonotoneOperator> operators = new ArrayList<>(
                List.of(Functions.blockSum(simplices), Functions.groupL2(pairs, vector(n / 2, group -> 1))));
        Catalogue.closedForms(n).forEach(entry -> operators.add(entry.operator()));
        try (Workspace one = new Workspace(Kernels.VECTOR, 1);
                Workspace three = new Workspace(Kernels.VECTOR, 3)) {
            for (MonotoneOperator operator : operators) {
                assertThat(Arrays.mismatch(resolve(one, operator, t, v), resolve(three, operator, t, v)))
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void noResolventAllocates() {
        int n = 64;
        double[] v = uniform(random, n, -2, 2);
        double[] t = uniform(random, n, 0.5, 2);
        double[] x = new double[n];
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            Binder binder = new Binder(workspace);
            Resolvent[] all = Catalogue.all(n).stream()
                    .map(entry -> binder.resolvent(entry.operator()))
                    .toArray(Resolvent[]::new);
            Runnable both = () -> {
                for (Resolvent resolvent : all) {
                    resolvent.setStep(2);
                    resolvent.apply(v, x);
                    resolvent.setSteps(t);
                    resolvent.apply(v, x);
                }
            };
            assertThat(Allocation.onceWarm(both)).isZero();
        }
    }

    private static double[] resolve(Workspace workspace, MonotoneOperator operator, double[] t, double[] v) {
        double[] x = new double[v.length];
        Resolvent resolvent = new Binder(workspace).resolvent(operator);
        resolvent.setSteps(t);
        resolvent.apply(v, x);
        return x;
    }
}
