package io.resolvent.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.proximal.internal.Step;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.internal.CompositeMethod;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method that takes {@code f(x) + g(A x)} solves a QP, an LP and a lasso with its default parameters. */
class CompositeMethodsTest {
    static final List<String> NAMES = SplittingMethod.names();

    private static final Settings SETTINGS =
            Settings.builder().tolerance(1e-9).threads(1).build();

    static Stream<Arguments> cases() {
        return NAMES.stream().flatMap(name -> Planted.all(1).stream().map(planted -> Arguments.of(name, planted)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsThePlantedSolutionAndStopsAtOnceFromIt(String name, Planted planted) {
        try (var solver = new SplittingSolver(planted.problem(), SplittingMethod.named(name), SETTINGS)) {
            double[] x = new double[planted.x().length];
            double[] y = new double[planted.y().length];
            Result result = solver.solve(x, y);

            assertThat(result.isSolved()).as("%s", result).isTrue();
            assertThat(x).containsExactly(planted.x(), within(1e-6));
            assertThat(y).containsExactly(planted.y(), within(1e-6));
            for (int j = 0; j < x.length; j++) {
                assertThat(x[j] == 0).as("whether x[%d] is exactly 0", j).isEqualTo(planted.x()[j] == 0);
            }
            assertThat(solver.solve(planted.x().clone(), planted.y().clone()).iterations())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void repeatsItsBitsOnASecondSolve(String name, Planted planted) {
        Settings brief = SETTINGS.toBuilder().maxIterations(150).build();
        try (var solver = new SplittingSolver(planted.problem(), SplittingMethod.named(name), brief)) {
            double[] first = new double[planted.x().length];
            double[] second = first.clone();
            solver.solve(first);
            solver.solve(second);

            assertThat(second).containsExactly(first);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void convergesForACallerThatMeasuresItself(String name, Planted planted) {
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            Step iteration = CompositeMethod.named(name).bind(planted.f(), planted.map(), planted.g(), workspace);
            double[] x = new double[planted.x().length];
            double[] y = new double[planted.y().length];
            iteration.start(new double[][] {x, y});
            double error = 1;
            for (int k = 0; k < 200_000 && error > 1e-14 && iteration.advance(); k++) {
                iteration.extract(iteration.estimate(), x, y);
                error = workspace.vectors().squaredDistance(x, planted.x())
                        + workspace.vectors().squaredDistance(y, planted.y());
            }

            assertThat(error).isLessThanOrEqualTo(1e-14);
        }
    }
}
