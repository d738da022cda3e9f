package io.resolvent.equations;

import static io.resolvent.equations.Cubics.ONE_THREAD;
import static io.resolvent.equations.Cubics.filled;
import static io.resolvent.equations.Cubics.grid;
import static io.resolvent.equations.Cubics.normal;
import static io.resolvent.equations.Cubics.scaled;
import static io.resolvent.equations.Cubics.solve;
import static io.resolvent.operator.Nonlinearity.CUBIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.Allocation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the solver promises whatever the method: updates, repeatability, no allocation, and refusals. */
class EquationSolverTest {
    private static final CsrMatrix H = grid(10, 0.6);
    private static final int SIZE = H.rows();
    private static final double[] B = normal(SIZE, 1);
    private static final Equations PROBLEM = Equations.semilinear(H, CUBIC, B);

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "VMNPM", "VMNPM_CHOLESKY", "NPM", "NPM_NORMAL_CG", "NPM_DIRECT"})
    @interface ForEveryNewtonMethod {}

    @ForEveryNewtonMethod
    void updatesGiveTheBitsOfAFreshSetUp(EquationMethod method) {
        Equations zeros = Equations.semilinear(H.withValues(new double[H.entries()]), CUBIC, filled(SIZE, 1));
        double[] updated = new double[SIZE];
        try (EquationSolver solver = new EquationSolver(zeros, method, ONE_THREAD)) {
            solver.solve(new double[SIZE]);
            solver.updateMatrix(H);
            solver.updateRightHandSide(B);

            assertThat(solver.solve(updated).status()).isEqualTo(Status.SOLVED);
        }
        assertThat(updated).containsExactly(answer(method));
    }

    @ForEveryNewtonMethod
    void solvingAgainFromTheAnswerStopsAtOnce(EquationMethod method) {
        assertThat(solve(PROBLEM, method, answer(method)).iterations()).isZero();
    }

    @ForEveryNewtonMethod
    void aSolveAfterACancelledOneIsAsAFirst(EquationMethod method) {
        AtomicBoolean first = new AtomicBoolean(true);
        Settings cancelling = ONE_THREAD.toBuilder()
                .monitor(progress -> {
                    if (progress.iteration() == 2 && first.getAndSet(false)) {
                        progress.cancel();
                    }
                })
                .build();
        double[] z = new double[SIZE];
        try (EquationSolver solver = new EquationSolver(PROBLEM, method, cancelling)) {
            assertThat(solver.solve(filled(SIZE, 3)).status()).isEqualTo(Status.CANCELLED);
            solver.solve(z);
        }
        assertThat(z).containsExactly(answer(method));
    }

    @ForEveryNewtonMethod
    void aLimitReturnsThePointWhoseResidualIsReported(EquationMethod method) {
        double[] z = new double[SIZE];
        try (var solver = new EquationSolver(
                PROBLEM, method, ONE_THREAD.toBuilder().maxIterations(2).build())) {
            Result result = solver.solve(z);

            assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(result.residual())
                    .isCloseTo(Cubics.distance(Cubics.apply(H, CUBIC, z), B), within(1e-12))
                    .isLessThan(Cubics.distance(new double[SIZE], B));
        }
    }

    @Test
    void anExpiredTimeLimitIsReported() {
        try (var solver = new EquationSolver(
                PROBLEM, ONE_THREAD.toBuilder().timeLimit(Duration.ZERO).build())) {
            assertThat(solver.solve(new double[SIZE]).status()).isEqualTo(Status.TIME_LIMIT);
        }
    }

    @Test
    void shuffledAndSplitEntriesGiveTheSameBits() {
        CsrBuilder halves = CsrMatrix.builder(SIZE, SIZE);
        for (int copy = 0; copy < 2; copy++) {
            H.transpose().forEach((j, i, value) -> halves.add(i, j, value / 2));
        }
        double[] z = new double[SIZE];

        solve(Equations.semilinear(halves.build(), CUBIC, B), EquationMethod.AUTO, z);

        assertThat(z).containsExactly(answer(EquationMethod.AUTO));
    }

    @Test
    void twoHundredSolvesAtOneToEightThreadsGiveTheSameBits() {
        double[] expected = answer(EquationMethod.AUTO);
        for (int k = 0; k < 200; k++) {
            assertThat(answer(PROBLEM, EquationMethod.AUTO, 1 + k % 8)).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 0, 1e4", "AUTO, 0.1, 1e4", "AUTO, 5, 1", "NPM, 0.5, 1", "VMNPM, 0.5, 1", "NPM_DIRECT, 0.5, 1"})
    void aProblemLargeEnoughToShareHasTheSameBitsOnAnyTeam(EquationMethod method, double peclet, double scale) {
        Equations large = large(peclet, scale);

        assertThat(answer(large, method, 2)).isEqualTo(answer(large, method, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 0, 1e4, 1",
        "AUTO, 0.1, 1e4, 2",
        "AUTO, 5, 1, 2",
        "NPM, 0.5, 1, 1",
        "NPM, 0.5, 1, 2",
        "VMNPM, 0.5, 1, 1",
        "VMNPM, 0.5, 1, 2",
        "VMNPM_CHOLESKY, 0.5, 1, 1"
    })
    void iterationsAllocateNothing(EquationMethod method, double peclet, double scale, int threads) {
        assertThat(bytesPerIteration(large(peclet, scale), method, threads)).isZero();
    }

    @Test
    void iterationsOnAUsersMapAllocateNothing() {
        var map = Cubics.cubicMap(H);
        for (Equations problem : new Equations[] {
            Equations.of(H, map, Cubics.cubicJacobian(H)), Equations.of(H, map), Equations.of(SIZE, map)
        }) {
            assertThat(bytesPerIteration(problem.withRightHandSide(B), EquationMethod.AUTO, 1))
                    .isZero();
        }
    }

    @Test
    void badDataIsRefusedByName() {
        double[] broken = B.clone();
        broken[17] = Double.NaN;
        CsrMatrix wide = CsrMatrix.builder(2, 3).build();

        assertRefused(() -> Equations.semilinear(H, CUBIC, broken), "b[17] is NaN");
        assertRefused(() -> Equations.semilinear(H, CUBIC, broken, B), "weights[17] is NaN");
        assertRefused(() -> Equations.lcp(H, broken), "q[17] is NaN");
        assertRefused(() -> Equations.semilinear(H, CUBIC, new double[3]), "b has 3 entries, but must have 100");
        assertRefused(() -> Equations.semilinear(wide, CUBIC, new double[2]), "must be square");
        assertRefused(() -> PROBLEM.withBounds(filled(SIZE, 1), filled(SIZE, 0)), "lower[0] = 1.0 and upper[0] = 0.0");
        assertRefused(() -> solve(PROBLEM, EquationMethod.AUTO, broken), "z[17] is NaN");
        assertRefused(() -> solve(Equations.lcp(H, B), EquationMethod.NPM, B.clone()), "npm takes no bounds");
        assertRefused(() -> EquationMethod.named("newton"), "choose from auto, vmnpm");
        assertRefused(() -> Nonlinearity.named("square"), "choose from none, cubic");
    }

    @Test
    void aRefusedUpdateChangesNothing() {
        double[] z = new double[SIZE];
        try (EquationSolver solver = new EquationSolver(PROBLEM, EquationMethod.NPM, ONE_THREAD)) {
            assertRefused(() -> solver.updateMatrix(CsrMatrix.identity(SIZE)), "another pattern");
            assertRefused(() -> solver.updateRightHandSide(filled(SIZE, Double.NaN)), "b[0] is NaN");
            assertRefused(() -> solver.updateBounds(new double[SIZE], filled(SIZE, 1)), "takes no bounds");
            solver.solve(z);
        }
        assertThat(z).containsExactly(answer(EquationMethod.NPM));
    }

    private static Equations large(double peclet, double scale) {
        return Equations.semilinear(scaled(grid(130, peclet), scale), CUBIC, filled(130 * 130, 50));
    }

    private static double[] answer(EquationMethod method) {
        double[] z = new double[SIZE];
        solve(PROBLEM, method, z);
        return z;
    }

    private static double[] answer(Equations problem, EquationMethod method, int threads) {
        double[] z = new double[problem.size()];
        try (var solver = new EquationSolver(
                problem,
                method,
                Settings.builder().threads(threads).maxIterations(8).build())) {
            solver.solve(z);
        }
        return z;
    }

    private static long bytesPerIteration(Equations problem, EquationMethod method, int threads) {
        AtomicReference<Runnable> tick = new AtomicReference<>();
        Settings settings = Settings.builder()
                .threads(threads)
                .maxIterations(4)
                .monitor(progress -> tick.get().run())
                .build();
        try (EquationSolver solver = new EquationSolver(problem, method, settings)) {
            return Allocation.perIterationOnceWarm(threads - 1, action -> {
                tick.set(action);
                solver.solve(new double[problem.size()]);
            });
        }
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }
}
