package io.resolvent.operator;

import static io.resolvent.operator.Dense.uniform;
import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.vector;
import static java.lang.Math.signum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.operator.Catalogue.Entry;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InexactResolventTest {
    private static final int N = 9;

    private final SplittableRandom random = new SplittableRandom(3);

    static List<Entry> entries() {
        double[] c = vector(N, i -> Math.sin(i));
        ConvexFunction l1 = l1ByOracle(N);
        NaiveProx shrink = NaiveProx.separable((i, x) -> signum(x));
        double[][] m = Dense.monotone(new SplittableRandom(1), N, 2, 1);
        MonotoneMap linear = MonotoneMap.of(N, (x, out) -> Arrays.setAll(out, i -> dot(m[i], x)));
        MonotoneMap cubic = MonotoneMap.gradient(N, (x, out) -> Arrays.setAll(out, i -> x[i] * x[i] * x[i]));
        MonotoneMap root = MonotoneMap.of(N, (x, out) -> Arrays.setAll(out, i -> Math.pow(x[i], 1.5)));
        return List.of(
                new Entry("bundle", l1, shrink),
                new Entry(
                        "bundle on a smooth function",
                        Functions.fromSubgradients(N, InexactResolventTest::halfSquare),
                        NaiveProx.separable((i, x) -> x)),
                new Entry(
                        "transformed bundle",
                        l1.scale(2).translate(c).shift(c),
                        NaiveProx.separable((i, x) -> 2 * signum(x - c[i]) + c[i])),
                new Entry(
                        "conjugate of a bundle", l1.conjugate(), NaiveProx.box(vector(N, i -> -1), vector(N, i -> 1))),
                new Entry("product", MonotoneOperator.product(l1ByOracle(4), Functions.l1(N - 4, 1)), shrink),
                new Entry("no gradient", MonotoneOperator.of(linear), NaiveProx.affineMap(m, new double[N])),
                new Entry(
                        "l1 plus cubics",
                        Functions.l1(N, 1).plus(cubic).translate(c).plus(cubic),
                        NaiveProx.separable((i, x) -> signum(x - c[i]) + Math.pow(x - c[i], 3) + x * x * x)),
                new Entry(
                        "a map with a domain",
                        Sets.nonnegative(N).plus(root),
                        NaiveProx.separable((i, x) -> x < 0 ? -1e30 : Math.pow(x, 1.5))),
                new Entry(
                        "a user's iteration",
                        MonotoneOperator.inexact(N, InexactResolventTest::halveTheError),
                        NaiveProx.separable((i, x) -> x)));
    }

    static ConvexFunction l1ByOracle(int n) {
        return Functions.fromSubgradients(n, (x, subgradient) -> {
            Arrays.setAll(subgradient, i -> signum(x[i]));
            return dot(subgradient, x);
        });
    }

    private static double halfSquare(double[] x, double[] gradient) {
        System.arraycopy(x, 0, gradient, 0, x.length);
        return dot(x, x) / 2;
    }

    private static double halveTheError(
            double step, double[] point, double[] x, double[] u, InexactResolvent.Test test) {
        do {
            Arrays.setAll(x, i -> (x[i] + point[i] / (1 + step)) / 2);
            System.arraycopy(x, 0, u, 0, x.length);
        } while (!test.accepts(x, u, 0));
        return 0;
    }

    @ParameterizedTest
    @MethodSource("entries")
    void reachesTheExactResolventWhenAskedTo(Entry entry) {
        double[] v = uniform(random, N, -3, 3);
        double[] x = new double[N];
        entry.operator().resolve(0.7, v, x);
        assertThat(x).containsExactly(entry.twin().at(vector(N, i -> 0.7), v), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("entries")
    void stopsEarlyInsideTheEnlargementAndTheTest(Entry entry) {
        double largestError = 0;
        try (Workspace workspace = new Workspace(Kernels.VECTOR, 1)) {
            Resolvent resolvent = new Binder(workspace).resolvent(entry.operator());
            for (int trial = 0; trial < 10; trial++) {
                double[] t = resolvent.acceptsDiagonalSteps() ? uniform(random, N, 0.2, 3) : vector(N, i -> 0.7);
                double[] v = uniform(random, N, -3, 3);
                double[] anchor = uniform(random, N, -3, 3);
                double[] x = anchor.clone();
                double[] u = new double[N];
                resolvent.setSteps(t);
                double epsilon = resolvent.approximate(v, x, u, new Accuracy().set(0.25, 1e-3));

                double error = squared(vector(N, i -> t[i] * u[i] + x[i] - v[i]), t) + 2 * epsilon;
                assertThat(error).isLessThanOrEqualTo(0.25 * squared(plus(x, -1, anchor), t) + 1e-3);
                assertInEnlargement(entry.twin(), x, u, epsilon);
                largestError = Math.max(largestError, error);
            }
        }
        assertThat(largestError).isGreaterThan(1e-3);
    }

    /** The point of the graph that tests the pair hardest is among the resolvents at {@code x + t u}. */
    private static void assertInEnlargement(NaiveProx twin, double[] x, double[] u, double epsilon) {
        for (double step : new double[] {0.1, 1, 10}) {
            double[] v = plus(x, step, u);
            double[] y = twin.at(vector(N, i -> step), v);
            double[] value = vector(N, i -> (v[i] - y[i]) / step);
            assertThat(dot(plus(u, -1, value), plus(x, -1, y))).isGreaterThanOrEqualTo(-epsilon - 1e-10);
        }
    }

    @Test
    void aFullBundleMergesItsPlanesAndStillConverges() {
        int n = 150;
        double[] v = uniform(random, n, -1.2, 1.2);
        double[] x = new double[n];
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            new Binder(workspace)
                    .resolvent(l1ByOracle(n))
                    .approximate(v, x, new double[n], new Accuracy().set(0, 1e-2));
        }
        double[] exact = NaiveProx.separable((i, entry) -> signum(entry)).at(vector(n, i -> 1), v);
        assertThat(norm(plus(x, -1, exact))).isLessThan(0.1);
    }

    @Test
    void anOracleThatReturnsNanGivesNan() {
        double[] x = new double[2];
        Functions.fromSubgradients(2, (point, subgradient) -> Double.NaN).resolve(1, new double[2], x);
        assertThat(x[0]).isNaN();
    }

    private static double squared(double[] x, double[] t) {
        return dot(x, vector(x.length, i -> x[i] / t[i]));
    }
}
