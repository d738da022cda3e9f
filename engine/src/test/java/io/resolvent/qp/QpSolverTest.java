package io.resolvent.qp;

import static io.resolvent.qp.Programs.filled;
import static io.resolvent.qp.Programs.matrix;
import static io.resolvent.qp.Programs.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.Allocation;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A solver's life: updates, warm starts, limits, and repeatability. */
class QpSolverTest {
    private static final QuadraticProgram PROGRAM =
            Programs.planted(5, 60, 40, 90).program();

    private static CsrMatrix zeroed(CsrMatrix matrix) {
        return matrix.withValues(new double[matrix.entries()]);
    }

    private static QuadraticProgram nudged(QuadraticProgram program, double by) {
        double[] linear = program.linear();
        Arrays.setAll(linear, j -> linear[j] + by * Math.sin(j));
        return program.toBuilder().linear(linear).build();
    }

    @Test
    void updatesFromZerosGiveTheBitsOfAFreshSetUp() {
        double[] rowZeros = new double[PROGRAM.rows()];
        QuadraticProgram blank = QuadraticProgram.builder(filled(PROGRAM.variables(), 1))
                .quadratic(zeroed(PROGRAM.quadratic()))
                .constraints(zeroed(PROGRAM.constraints()), rowZeros, rowZeros)
                .build();
        try (QpSolver solver = new QpSolver(blank, Settings.defaults())) {
            Answer.cold(blank, solver).provesUnboundedness();
            solver.updateQuadratic(PROGRAM.quadratic());
            solver.updateConstraints(PROGRAM.constraints());
            solver.updateLinear(PROGRAM.linear());
            solver.updateBounds(PROGRAM.lowerBounds(), PROGRAM.upperBounds());
            solver.updateRowBounds(PROGRAM.rowLowerBounds(), PROGRAM.rowUpperBounds());
            Answer.cold(PROGRAM, solver).isOptimal().hasBitsOf(Answer.of(PROGRAM));
        }
    }

    @Test
    void aRefusedArgumentChangesNothing() {
        try (QpSolver solver = new QpSolver(Programs.twoAssets(), Settings.defaults())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.updateQuadratic(CsrMatrix.identity(2)))
                    .withMessageContaining("P has another pattern");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.updateConstraints(matrix(vector(1, 0))))
                    .withMessageContaining("A has another pattern");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.updateRowBounds(vector(2), vector(1)))
                    .withMessageContaining("rowLower[0]");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.solve(vector(0, Double.NaN), vector(0)))
                    .withMessageContaining("x[1]");
            Answer.cold(Programs.twoAssets(), solver).isAt(0.3, 0.7);
        }
    }

    @Test
    void convexityFollowsTheUpdatesOfP() {
        try (QpSolver solver = new QpSolver(Programs.twoAssets(), Settings.defaults())) {
            solver.updateQuadratic(matrix(vector(4, 3), vector(0, 2)));
            Answer.cold(Programs.twoAssets(), solver).has(Status.NOT_MONOTONE).isWithinBounds();
            solver.updateQuadratic(Programs.twoAssets().quadratic());
            Answer.cold(Programs.twoAssets(), solver).isAt(0.3, 0.7);
        }
    }

    @Test
    void solvingAgainFromTheAnswerStopsAtOnce() {
        Answer first = Answer.of(PROGRAM);
        try (QpSolver solver = new QpSolver(PROGRAM, Settings.defaults())) {
            Answer again = new Answer(PROGRAM, solver, first.x, first.y).isOptimal();
            assertThat(again.result.iterations()).isZero();
            assertThat(again.x).isEqualTo(first.x);
        }
    }

    @Test
    void aSmallChangeThatKeepsTheActiveSetNeedsOneStepAndNoFactor() {
        try (QpSolver solver = new QpSolver(PROGRAM, Settings.defaults())) {
            Answer answer = Answer.cold(PROGRAM, solver);
            for (int round = 1; round <= 3; round++) {
                QuadraticProgram changed = nudged(PROGRAM, 1e-3 * round);
                solver.updateLinear(changed.linear());
                answer = new Answer(changed, solver, answer.x, answer.y).isOptimal();
            }
            assertThat(answer.result.iterations()).isOne();
            assertThat(answer.result.details()).containsEntry("factorisations", "0");
        }
    }

    @Test
    void aUselessStartFallsBackOnTheInteriorPath() {
        Programs.Planted linear = Programs.planted(6, 60, 40, 0);
        try (QpSolver solver = new QpSolver(linear.program(), Settings.defaults())) {
            Answer answer = new Answer(linear.program(), solver, filled(60, 1e5), filled(40, -1e5));
            assertThat(answer.hasObjective(linear.optimum()).result.method()).isEqualTo("pmm-interior");
        }
    }

    @Test
    void limitsReturnAPointWithinTheBoundsAndNoVerdict() {
        Answer.of(PROGRAM, QpMethod.AUTO, Settings.builder().maxIterations(2).build())
                .has(Status.ITERATION_LIMIT)
                .isWithinBounds();
        Answer.of(
                        PROGRAM,
                        QpMethod.AUTO,
                        Settings.builder().timeLimit(Duration.ZERO).build())
                .has(Status.TIME_LIMIT)
                .isWithinBounds();
    }

    @Test
    void anUnreachableToleranceEndsByItselfAtAGoodPoint() {
        Answer answer = Answer.of(
                PROGRAM,
                QpMethod.AUTO,
                Settings.builder().tolerance(1e-30).relativeTolerance(0).build());
        assertThat(answer.has(Status.NUMERICAL_FAILURE).result.residual()).isLessThan(1e-9);
    }

    @Test
    void aSolveAfterACancelledOneIsAsAFirst() {
        AtomicBoolean first = new AtomicBoolean(true);
        Settings settings = Settings.builder()
                .monitor(progress -> {
                    if (progress.iteration() == 3 && first.getAndSet(false)) {
                        progress.cancel();
                    }
                })
                .build();
        try (QpSolver solver = new QpSolver(PROGRAM, settings)) {
            Answer.cold(PROGRAM, solver).has(Status.CANCELLED);
            Answer.cold(PROGRAM, solver).hasBitsOf(Answer.of(PROGRAM));
        }
    }

    @Test
    void theBitsDoNotFollowTheThreads() {
        QuadraticProgram large = Programs.planted(7, 900, 600, 600).program();
        Answer.of(large, QpMethod.AUTO, Settings.builder().threads(8).build())
                .isOptimal()
                .hasBitsOf(Answer.of(
                        large, QpMethod.AUTO, Settings.builder().threads(1).build()));
        Answer first = Answer.of(PROGRAM);
        for (int solve = 0; solve < 200; solve++) {
            Answer.of(
                            PROGRAM,
                            QpMethod.AUTO,
                            Settings.builder().threads(1 + solve % 8).build())
                    .hasBitsOf(first);
        }
    }

    @Test
    void neitherColdNorWarmIterationsAllocate() {
        Answer near = Answer.of(nudged(PROGRAM, 0.01));
        AtomicReference<Runnable> tick = new AtomicReference<>(() -> {});
        Settings settings =
                Settings.builder().monitor(progress -> tick.get().run()).build();
        try (QpSolver solver = new QpSolver(PROGRAM, settings)) {
            assertThat(Allocation.perIterationOnceWarm(0, next -> {
                        tick.set(next);
                        Answer.cold(PROGRAM, solver);
                    }))
                    .isZero();
            assertThat(Allocation.perIterationOnceWarm(0, next -> {
                        tick.set(next);
                        solver.solve(near.x.clone(), near.y.clone());
                    }))
                    .isZero();
        }
    }
}
