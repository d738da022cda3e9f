package io.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.resolvent.datasets.Family;
import io.resolvent.equations.EquationMethod;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library inside someone else's program. The time-out only turns a hang into a failure. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmbeddingTest {
    /** Large enough that a solve enlists its workers. */
    private static final Equations SHARED =
            Family.LOWER_ARROW_RANDOM.generate(900).equations(Nonlinearity.CUBIC);

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void solversSideBySideOnTheCallersPoolGiveTheSameBits(int poolSize) throws Exception {
        double[] alone = solve(SHARED, Settings.builder().threads(1).build());
        ForkJoinPool pool = new ForkJoinPool(poolSize);
        Settings settings = Settings.builder().threads(4).pool(pool).build();
        Callable<double[]> job = () -> solve(SHARED, settings);
        for (Future<double[]> answer : pool.invokeAll(Collections.nCopies(12, job))) {
            assertThat(Arrays.mismatch(answer.get(), alone)).isEqualTo(-1);
        }
        assertThat(pool.awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
        pool.shutdown();
    }

    @Test
    void aCallbackMayWaitForTheSolversOwnPool() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        Settings settings = Settings.builder()
                .pool(pool)
                .monitor(progress -> pool.awaitQuiescence(1, TimeUnit.MILLISECONDS))
                .build();
        assertThat(pool.submit(() -> solve(SHARED, settings)).get()).isEqualTo(solve(SHARED, Settings.defaults()));
        pool.shutdown();
    }

    @Test
    void anExceptionInAWorkersCallbackReachesTheCallerAndFreesThePool() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Nonlinearity phi = new Nonlinearity() {
            @Override
            public double value(double x) {
                if (broken.get() && x > 1) {
                    throw new UnsupportedOperationException("from phi");
                }
                return x;
            }

            @Override
            public double derivative(double x) {
                return 1;
            }
        };
        Equations problem = Family.RANDOM_SPARSE.generate(50_000).equations(phi);
        ForkJoinPool pool = new ForkJoinPool(1);
        try (var solver =
                new EquationSolver(problem, Settings.builder().pool(pool).build())) {
            assertThatThrownBy(() -> solver.solve(new double[problem.size()])).hasMessage("from phi");
            pool.shutdown();
            assertThat(pool.awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
            broken.set(false);
            assertThat(solver.solve(new double[problem.size()]).isSolved()).isTrue();
        }
    }

    /** The first step of this solve orders and factors a 3-D grid, which takes far longer than the wait. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCancelOrAnInterruptEndsALongFactorisation(boolean interrupt) throws Exception {
        Equations problem = Family.CONVECTION_DIFFUSION_3D.generate(125_000).equations(Nonlinearity.CUBIC);
        CompletableFuture<Void> started = new CompletableFuture<>();
        CompletableFuture<Result> result = new CompletableFuture<>();
        Settings settings =
                Settings.builder().monitor(progress -> started.complete(null)).build();
        try (var solver = new EquationSolver(problem, EquationMethod.NPM_DIRECT, settings)) {
            Thread thread = new Thread(() -> result.complete(solver.solve(new double[problem.size()])));
            thread.start();
            started.get();
            assertThatThrownBy(() -> solver.solve(new double[problem.size()])).hasMessageContaining("already in use");
            Thread.sleep(400);
            if (interrupt) {
                thread.interrupt();
            } else {
                solver.cancel();
            }
            assertThat(result.get().status()).isEqualTo(Status.CANCELLED);
            assertThat(result.get().iterations()).isZero();
        }
    }

    @Test
    void tenThousandSolversLeakNeitherThreadsNorMemory() throws InterruptedException {
        Equations small = Family.LOWER_ARROW_RANDOM.generate(20).equations(Nonlinearity.CUBIC);
        int threadsBefore = ManagementFactory.getThreadMXBean().getThreadCount();
        List<WeakReference<double[]>> answers = new ArrayList<>();
        for (int cycle = 0; cycle < 10_000; cycle++) {
            answers.add(new WeakReference<>(solve(cycle % 200 == 0 ? SHARED : small, Settings.defaults())));
        }
        assertThat(ManagementFactory.getThreadMXBean().getThreadCount())
                .isLessThanOrEqualTo(threadsBefore + Runtime.getRuntime().availableProcessors());
        for (int wait = 0; wait < 100 && !answers.isEmpty(); wait++) {
            System.gc();
            answers.removeIf(answer -> answer.refersTo(null));
            Thread.sleep(10);
        }
        assertThat(answers).isEmpty();
    }

    private static double[] solve(Equations problem, Settings settings) {
        double[] z = new double[problem.size()];
        try (var solver = new EquationSolver(problem, EquationMethod.VMNPM, settings)) {
            assertThat(solver.solve(z).status()).isEqualTo(Status.SOLVED);
        }
        return z;
    }
}
