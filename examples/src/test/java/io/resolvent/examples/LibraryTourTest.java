package io.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.datasets.Family;
import io.resolvent.equations.EquationSolver;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.solve.MemoryBandwidth;
import io.resolvent.solve.ProfileEntry;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

/** The code that the README, docs/library.md and docs/profiling.md show. */
class LibraryTourTest {
    private final Equations problem =
            Family.CONVECTION_DIFFUSION_2D.generate(2500).equations(Nonlinearity.CUBIC);

    @Test
    void setUpOnceAndSolveTwice() {
        CsrMatrix h = CsrMatrix.fromDense(new double[][] {{2, 1}, {-1, 3}});
        Equations problem = Equations.semilinear(h, Nonlinearity.CUBIC, new double[] {4, 3}); // H z + z³ = b
        double[] z = new double[2];
        try (var solver = new EquationSolver(problem, Settings.defaults())) {
            Result first = solver.solve(z); // z: the start on entry, the answer on return
            solver.updateRightHandSide(new double[] {13, 2});
            Result second = solver.solve(z); // starts warm, with the same analysis and work arrays
            assertThat(first.isSolved() && second.isSolved()).isTrue();
        }
        assertThat(z).containsExactly(new double[] {2, 1}, within(1e-7));
    }

    @Test
    void buildAMatrix() {
        CsrMatrix built = CsrMatrix.builder(2, 3).add(1, 2, 5.0).add(0, 0, 4.0).build();
        CsrMatrix copied = CsrMatrix.of(2, 3, new int[] {0, 1, 2}, new int[] {0, 2}, new double[] {4, 5});
        assertThat(built).isEqualTo(copied);
    }

    @Test
    void watchAndStop() {
        ForkJoinPool pool = new ForkJoinPool(1);
        Settings settings = Settings.builder()
                .tolerance(1e-9)
                .timeLimit(Duration.ofMinutes(1))
                .pool(pool)
                .monitor(progress -> {
                    if (progress.residual() < 1) {
                        progress.cancel();
                    }
                })
                .build();
        Result result = solve(settings);
        pool.shutdown();
        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.residual()).isLessThan(1);
    }

    @Test
    void profile() {
        Map<String, Double> shareOfBandwidth = new HashMap<>();
        Settings settings = Settings.builder().profile(true).build();
        double bandwidth = MemoryBandwidth.gigabytesPerSecond(settings);
        for (ProfileEntry entry : solve(settings).profile()) {
            shareOfBandwidth.put(entry.name(), entry.gigabytesPerSecond() / bandwidth);
        }
        assertThat(shareOfBandwidth.get("product")).isPositive().isFinite();
    }

    private Result solve(Settings settings) {
        try (var solver = new EquationSolver(problem, settings)) {
            return solver.solve(new double[problem.size()]);
        }
    }
}
