package io.resolvent.splitting.internal.decomposition;

import static io.resolvent.proximal.Algebra.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import io.resolvent.testing.Allocation;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems whose resolvents are all iterations on a user's code: a bundle, an inner loop, and the user's own. */
class UserCodeTest {
    private int calls;
    private int firstFaultyCall = Integer.MAX_VALUE;
    private DoubleSupplier fault = () -> 0;

    static List<String> names() {
        return List.of("hpdm", "vmhpdm", "min-max", "chen-teboulle", "composite", "padm", "forward-backward-forward");
    }

    /** At the solution {@code x = (1, 1, 1)}, the two terms are 1 and −1 in each coordinate. */
    private SplittingProblem problem() {
        MonotoneOperator kink = Functions.fromSubgradients(1, (x, subgradient) -> {
            subgradient[0] = Math.signum(x[0]) + spoiler();
            return Math.abs(x[0]);
        });
        MonotoneMap rotation = MonotoneMap.of(2, (x, out) -> {
            out[0] = x[1] + spoiler();
            out[1] = 1 - x[0] + x[1] * x[1] * x[1];
        });
        MonotoneOperator identity = MonotoneOperator.inexact(3, (step, point, x, u, test) -> {
            for (int round = 0; round < 100; round++) {
                for (int i = 0; i < 3; i++) {
                    x[i] += 0.8 * (point[i] / (1 + step) - x[i]);
                    u[i] = x[i];
                }
                if (test.accepts(x, u, 0)) {
                    break;
                }
            }
            return 0;
        });
        MonotoneOperator f = MonotoneOperator.product(kink, Sets.nonnegative(2).plus(rotation));
        return SplittingProblem.composite(f, LinearMap.identity(3), identity.translate(new double[] {2, 2, 2}));
    }

    private double spoiler() {
        return ++calls >= firstFaultyCall ? fault.getAsDouble() : 0;
    }

    @ParameterizedTest
    @MethodSource("names")
    void afterAnExceptionOrANanTheNextSolveRepeatsTheFirst(String name) {
        try (var solver = new SplittingSolver(problem(), SplittingMethod.named(name), Runs.SETTINGS)) {
            double[] first = new double[3];
            assertThat(solver.solve(first).isSolved()).isTrue();
            assertThat(first).containsExactly(new double[] {1, 1, 1}, Offset.offset(1e-7));
            firstFaultyCall = calls / 2;

            calls = 0;
            fault = () -> {
                throw new IllegalStateException("the user's");
            };
            double[] interrupted = new double[3];
            assertThatIllegalStateException()
                    .isThrownBy(() -> solver.solve(interrupted))
                    .withMessage("the user's");

            calls = 0;
            fault = () -> Double.NaN;
            double[] spoilt = new double[3];
            assertThat(solver.solve(spoilt).status()).isEqualTo(Status.NUMERICAL_FAILURE);
            assertThat(join(interrupted, spoilt)).containsExactly(join(first, first), Offset.offset(0.05));

            fault = () -> 0;
            double[] again = new double[3];
            solver.solve(again);
            assertThat(again).containsExactly(first);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void iterationsAllocateNothing(String name) {
        long bytes = Allocation.perIterationOnceWarm(1, tick -> {
            Settings settings =
                    Runs.SETTINGS.toBuilder().monitor(progress -> tick.run()).build();
            try (var solver = new SplittingSolver(problem(), SplittingMethod.named(name), settings)) {
                solver.solve(new double[3]);
            }
        });
        assertThat(bytes).isZero();
    }
}
