package io.resolvent.qp;

import static io.resolvent.qp.Programs.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.qp.Programs.Planted;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.testing.Allocation;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NamedMethodsTest {
    private static Answer solve(QuadraticProgram program, QpMethod method) {
        return Answer.of(
                program, method, Settings.builder().maxIterations(200_000).build());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void eachSolvesQuadraticAndLinearProgramsAlone(QpMethod method) {
        Planted quadratic = Programs.planted(1, 20, 12, 30);
        Planted linear = Programs.planted(2, 8, 5, 0);
        Answer answer =
                solve(Programs.rescaled(quadratic.program(), 1, 1), method).hasObjective(quadratic.optimum());
        assertThat(answer.result.method()).isEqualTo(method.toString());
        solve(linear.program(), method).hasObjective(linear.optimum());
    }

    /** Without restarts all but one take from 13,000 iterations to well over 100,000. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void noneKeepsCirclingTheAnswerOfALinearProgramOrAllocates(QpMethod method) {
        Planted planted = Programs.planted(1, 60, 40, 0);
        AtomicReference<Runnable> tick = new AtomicReference<>(() -> {});
        Settings settings = Settings.builder()
                .maxIterations(12_000)
                .monitor(progress -> tick.get().run())
                .build();
        try (QpSolver solver = new QpSolver(planted.program(), method, settings)) {
            assertThat(Allocation.perIterationOnceWarm(0, next -> {
                        tick.set(next);
                        Answer.cold(planted.program(), solver).hasObjective(planted.optimum());
                    }))
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachCopesWithoutRowsOrBounds(QpMethod method) {
        solve(
                        QuadraticProgram.builder(vector(1, -2))
                                .quadratic(CsrMatrix.identity(2))
                                .build(),
                        method)
                .isAt(-1, 2);
        solve(
                        QuadraticProgram.builder(vector(1, -1))
                                .bounds(vector(2, 2), vector(5, 5))
                                .build(),
                        method)
                .isAt(2, 5);
    }

    @ParameterizedTest
    @EnumSource
    void eachFollowsAnUpdateAndNamesAnIndefiniteP(QpMethod method) {
        QuadraticProgram changed =
                Programs.twoAssets().toBuilder().linear(vector(-1, 1)).build();
        try (QpSolver solver = new QpSolver(Programs.twoAssets(), method, Settings.defaults())) {
            Answer.cold(Programs.twoAssets(), solver).isAt(0.3, 0.7);
            solver.updateLinear(changed.linear());
            Answer.cold(changed, solver).isAt(0.7, 0.3).hasBitsOf(solve(changed, method));
            solver.updateQuadratic(Programs.matrix(vector(1, 3), vector(0, 1)));
            Answer.cold(changed, solver).has(Status.NOT_MONOTONE);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ADMM", "VM_PADMM"})
    void theAlternatingMethodsFindBothCertificates(QpMethod method) {
        solve(Programs.cutOff(Programs.planted(1, 30, 20, 0), 1), method).provesInfeasibility();
        solve(Programs.opened(Programs.planted(2, 30, 20, 10).program()), method)
                .provesUnboundedness();
    }

    @Test
    void namesLeadBackToTheirMethods() {
        assertThat(QpMethod.names().stream().map(QpMethod::named)).containsExactly(QpMethod.values());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QpMethod.named("simplex"))
                .withMessageContaining("vm-padmm");
    }
}
