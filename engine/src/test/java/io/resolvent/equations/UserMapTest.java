package io.resolvent.equations;

import static io.resolvent.equations.Cubics.apply;
import static io.resolvent.equations.Cubics.cubicJacobian;
import static io.resolvent.equations.Cubics.cubicMap;
import static io.resolvent.equations.Cubics.normal;
import static io.resolvent.equations.Cubics.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Jacobian;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own map: its three kinds of Jacobian, its domain, its faults, and the checker. */
class UserMapTest {
    private static final CsrMatrix H = Cubics.grid(8, 0.7);
    private static final int SIZE = H.rows();
    private static final double[] SOLUTION = normal(SIZE, 1);
    private static final double[] B = apply(H, Nonlinearity.CUBIC, SOLUTION);
    private static final CsrMatrix ONE = CsrMatrix.identity(1);

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "VMNPM", "VMNPM_CHOLESKY", "NPM", "NPM_NORMAL_CG", "NPM_DIRECT"})
    void everyFormOfAProblemHasTheSameSolution(EquationMethod method) {
        for (Equations problem : List.of(
                Equations.semilinear(H, Nonlinearity.CUBIC, B),
                Equations.of(H, cubicMap(H), cubicJacobian(H)),
                Equations.of(H, cubicMap(H)))) {
            double[] z = new double[SIZE];

            assertThat(solve(problem.withRightHandSide(B), method, z).status()).isEqualTo(Status.SOLVED);
            assertThat(z).containsExactly(SOLUTION, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NPM"})
    void productsAloneAreEnough(EquationMethod method) {
        double[] z = new double[SIZE];

        assertThat(solve(Equations.of(SIZE, cubicMap(H)).withRightHandSide(B), method, z)
                        .status())
                .isEqualTo(Status.SOLVED);
        assertThat(z).containsExactly(SOLUTION, within(1e-6));
    }

    @Test
    void productsAloneWorkOnTheEdgeOfTheDomain() {
        Nonlinearity power = Nonlinearity.of(x -> Math.pow(x, 1.5), x -> 1.5 * Math.sqrt(x));
        double[] planted = Arrays.stream(SOLUTION).map(Math::abs).toArray();
        SmoothMap nonNegativeOnly = (z, value) -> {
            System.arraycopy(apply(H, power, z), 0, value, 0, SIZE);
            return true;
        };
        Equations problem = Equations.of(SIZE, nonNegativeOnly)
                .withRightHandSide(apply(H, power, planted))
                .withBounds(new double[SIZE], Cubics.filled(SIZE, Double.POSITIVE_INFINITY));
        double[] z = new double[SIZE];

        assertThat(solve(problem, EquationMethod.AUTO, z).status()).isEqualTo(Status.SOLVED);
        assertThat(z).containsExactly(planted, within(1e-6));
    }

    @Test
    void aMethodThatNeedsEntriesSaysSo() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(Equations.of(SIZE, cubicMap(H)), EquationMethod.VMNPM, new double[SIZE]))
                .withMessageContaining("vmnpm needs the Jacobian's pattern");
    }

    @Test
    void differencesOnAStencilCostAFewEvaluationsWhateverItsSize() {
        CsrMatrix large = Cubics.grid(40, 0.3);
        AtomicInteger calls = new AtomicInteger();
        SmoothMap counted =
                (z, value) -> calls.incrementAndGet() > 0 && cubicMap(large).evaluate(z, value);
        Equations problem = Equations.of(large, counted).withRightHandSide(normal(1600, 2));

        Result result = solve(problem, EquationMethod.AUTO, new double[1600]);

        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(calls.get()).isLessThan(12 * result.iterations());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NPM", "VMNPM"})
    void aStepOutOfTheDomainIsShortened(EquationMethod method) {
        SmoothMap refusing = (x, value) -> {
            value[0] = x[0] > 0 ? Math.log(x[0]) : 0;
            return x[0] > 0;
        };
        SmoothMap returningNaN = (x, value) -> {
            value[0] = Math.log(x[0]);
            return true;
        };
        for (Equations logarithm : List.of(
                Equations.of(ONE, refusing),
                Equations.of(ONE, returningNaN),
                Equations.semilinear(Cubics.scaled(ONE, 0), Nonlinearity.of(Math::log, x -> 1 / x), new double[1]))) {
            double[] x = {3};

            assertThat(solve(logarithm.withRightHandSide(new double[] {-5}), method, x)
                            .status())
                    .isEqualTo(Status.SOLVED);
            assertThat(x[0]).isCloseTo(Math.exp(-5), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aMapWithNoFiniteValueFailsAndLeavesTheStart(double garbage) {
        Equations broken = Equations.of(ONE, (x, value) -> {
            value[0] = garbage;
            return true;
        });
        for (EquationMethod method : EquationMethod.values()) {
            double[] x = {7};

            assertThat(solve(broken, method, x).status()).isEqualTo(Status.NUMERICAL_FAILURE);
            assertThat(x).containsExactly(7);
        }
    }

    @Test
    void anExceptionFromTheMapLeavesTheSolverAsNew() {
        AtomicInteger callsLeft = new AtomicInteger(20);
        SmoothMap failingOnce = (z, value) -> {
            if (callsLeft.decrementAndGet() == 0) {
                throw new IllegalStateException("from the map");
            }
            return cubicMap(H).evaluate(z, value);
        };
        Equations problem = Equations.of(H, failingOnce).withRightHandSide(B);
        double[] again = new double[SIZE];
        double[] fresh = new double[SIZE];
        try (EquationSolver solver = new EquationSolver(problem, Cubics.ONE_THREAD)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> solver.solve(new double[SIZE]))
                    .withMessage("from the map");
            solver.solve(again);
        }
        solve(problem, EquationMethod.AUTO, fresh);

        assertThat(again).containsExactly(fresh).containsExactly(SOLUTION, within(1e-6));
    }

    @Test
    void theCheckerPassesTheBuiltInDerivativesAndARightJacobian() {
        assertThat(Equations.of(H, cubicMap(H), cubicJacobian(H))
                        .checkJacobian(SOLUTION)
                        .passes())
                .isTrue();
        for (String name : Nonlinearity.names()) {
            JacobianCheck check =
                    Equations.semilinear(H, Nonlinearity.named(name), B).checkJacobian(SOLUTION);

            assertThat(check.error()).as(name + ": " + check).isLessThan(1e-6);
        }
    }

    @Test
    void theCheckerNamesAWrongEntry() {
        int at = H.rowStarts()[20];
        Jacobian slipped = (z, entries) -> {
            cubicJacobian(H).evaluate(z, entries);
            entries[at] *= 1.01;
        };

        JacobianCheck check = Equations.of(H, cubicMap(H), slipped).checkJacobian(SOLUTION);

        assertThat(check.passes()).isFalse();
        assertThat(check.given()).isCloseTo(-1.717, within(1e-9));
        assertThat(check.estimated()).isCloseTo(-1.7, within(1e-6));
        assertThat(check.toString()).contains("(20, 12)");
    }

    @Test
    void theCheckerNamesAnEntryThatThePatternLacks() {
        CsrBuilder wider = CsrMatrix.builder(SIZE, SIZE).add(5, 40, 0.25);
        H.forEach(wider::add);

        JacobianCheck check =
                Equations.of(H, cubicMap(wider.build()), cubicJacobian(H)).checkJacobian(SOLUTION);

        assertThat(check.passes()).isFalse();
        assertThat(List.of(check.row(), check.column())).containsExactly(5, 40);
        assertThat(check.given()).isZero();
        assertThat(check.estimated()).isCloseTo(0.25, within(1e-6));
    }
}
