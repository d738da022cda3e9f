package io.resolvent.splitting.internal.subproblem;

import static io.resolvent.operator.Dense.uniform;
import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.solve;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static io.resolvent.proximal.Algebra.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.operator.Dense;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.LinearMapTest;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.splitting.SubproblemSolver;
import io.resolvent.testing.Allocation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SubproblemsTest {
    private static final int N = 11;
    private static final int ROWS = 14;

    private final Workspace workspace = new Workspace(Kernels.SCALAR, 1);
    private final SplittableRandom random = new SplittableRandom(2);
    private final double[][] a = Dense.matrix(random, ROWS, N);
    private final double[] q = uniform(random, N, -1, 1);
    private final double[] h = uniform(random, ROWS, 0.1, 10);
    private final double[] g = vector(N, i -> i % 2 * random.nextDouble());
    private final double[] target = uniform(random, ROWS, -1, 1);
    private final double[] center = uniform(random, N, -1, 1);
    private final double[] x = new double[N];
    private final double[] u = new double[N];

    @AfterEach
    void close() {
        workspace.close();
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO,0,false,true",
        "FACTORIZATION,1,false,true",
        "ITERATIVE,0,false,false",
        "ITERATIVE,1,false,false",
        "AUTO,0,true,false"
    })
    void anAffineBlockEqualsDenseElimination(SubproblemSolver choice, double skew, boolean opaque, boolean exact) {
        double[][] m = Dense.monotone(random, N, 3, skew);
        CoupledSubproblem subproblem = coupled(choice, affine(m), opaque ? LinearMapTest.opaque(a) : Dense.map(a));
        for (int change = 0; change < 2; change++) {
            h[0] *= 3;
            subproblem.setWeights(h, g);
            subproblem.solve(target, center, x, u, new Accuracy());
            double[] rightHandSide = plus(vector(N, i -> -q[i]), -1, residual(a, new double[N], new double[N]));
            assertThat(x).containsExactly(solve(Dense.normal(m, g, a, h), rightHandSide), within(1e-10));
            assertThat(u).containsExactly(plus(q, 1, times(m, x)), within(1e-10));
        }
        assertThat(subproblem.isExact()).isEqualTo(exact);
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void anIterationStopsAtTheRelativeErrorTest(double skew) {
        coupled(SubproblemSolver.ITERATIVE, affine(Dense.monotone(random, N, 3, skew)), Dense.map(a))
                .solve(target, center, x, u, new Accuracy().set(0.09, 0));
        double[][] whole = Dense.normal(new double[N][N], g, a, h);
        double[] e = residual(a, x, u);
        double move = dot(x, vector(N, i -> whole[i][i] * x[i]));
        assertThat(dot(e, vector(N, i -> e[i] / whole[i][i]))).isBetween(1e-4 * move, 0.09 * move);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aNonsmoothBlockMeetsItsOptimalityCondition(boolean diagonal) {
        double[][] coupling = diagonal ? Dense.normal(new double[N][N], q, new double[0][], new double[0]) : a;
        LinearMap map = diagonal ? LinearMap.diagonal(q) : Dense.map(a);
        CoupledSubproblem subproblem = coupled(SubproblemSolver.AUTO, Functions.l1(N, 1), map);
        subproblem.solve(Arrays.copyOf(target, map.rows()), center, x, u, new Accuracy());
        assertThat(subproblem.isExact()).isEqualTo(diagonal);
        assertThat(norm(residual(coupling, x, u))).isLessThan(1e-10);
        for (int i = 0; i < N; i++) {
            assertThat(u[i]).isCloseTo(Math.signum(x[i]), within(x[i] == 0 ? 1 : 1e-10));
        }
    }

    @ParameterizedTest
    @EnumSource
    void leastSquaresCopesWithDependentAndEmptyColumns(SubproblemSolver choice) {
        for (double[] row : a) {
            row[0] = row[1] - 2 * row[2];
            row[3] = 0;
        }
        Arrays.fill(g, 0);
        coupled(choice, Functions.zero(N), Dense.map(a)).solve(target, center, x, u, new Accuracy());
        assertThat(norm(residual(a, x, u))).isLessThan(1e-10);
        assertThat(norm(x)).isLessThan(100);
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void anIterativeResolventEqualsTheFactorisedOne(double skew) {
        MonotoneOperator operator = affine(Dense.monotone(random, N, 3, skew));
        Resolvent iterative =
                new Subproblems(workspace, SubproblemSolver.ITERATIVE).binder().resolvent(operator);
        iterative.setSteps(Arrays.copyOf(h, N));
        iterative.apply(center, x);
        operator.resolve(Arrays.copyOf(h, N), center, u);
        assertThat(iterative.isExact()).isFalse();
        assertThat(x).containsExactly(u, within(1e-10));
    }

    @Test
    void noSubproblemAllocates() {
        MonotoneOperator quadratic = affine(Dense.monotone(random, N, 3, 0));
        CoupledSubproblem[] all = {
            coupled(SubproblemSolver.FACTORIZATION, quadratic, Dense.map(a)),
            coupled(SubproblemSolver.ITERATIVE, quadratic, Dense.map(a)),
            coupled(SubproblemSolver.AUTO, Functions.l1(N, 1), Dense.map(a))
        };
        Accuracy accuracy = new Accuracy().set(0.01, 0);
        Runnable solves = () -> {
            h[0] = 20 - h[0];
            for (CoupledSubproblem subproblem : all) {
                Arrays.fill(x, 0);
                subproblem.setWeights(h, g);
                subproblem.solve(target, center, x, u, accuracy);
            }
        };
        assertThat(Allocation.onceWarm(solves)).isZero();
    }

    private MonotoneOperator affine(double[][] m) {
        return MonotoneOperator.of(MonotoneMap.affine(CsrMatrix.fromDense(m), q));
    }

    private CoupledSubproblem coupled(SubproblemSolver choice, MonotoneOperator operator, LinearMap map) {
        CoupledSubproblem subproblem = new Subproblems(workspace, choice).coupled(operator, map);
        subproblem.setWeights(Arrays.copyOf(h, map.rows()), g);
        return subproblem;
    }

    private double[] residual(double[][] coupling, double[] point, double[] value) {
        double[] pull = vector(coupling.length, i -> h[i] * (dot(coupling[i], point) - target[i]));
        double[] back = times(transpose(coupling), pull);
        return vector(N, i -> value[i] + back[i] + g[i] * (point[i] - center[i]));
    }
}
