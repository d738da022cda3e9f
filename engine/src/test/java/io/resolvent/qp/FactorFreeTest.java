package io.resolvent.qp;

import static io.resolvent.qp.Programs.matrix;
import static io.resolvent.qp.Programs.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.qp.Programs.Planted;
import io.resolvent.qp.internal.FactorBudget;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code auto} does when no factor fits. */
class FactorFreeTest {
    private static Answer withoutMemory(QuadraticProgram program) {
        try (QpSolver solver = new QpSolver(program, QpMethod.AUTO, Settings.defaults(), new FactorBudget(0, 1e9))) {
            Answer answer = Answer.cold(program, solver);
            assertThat(answer.result.method()).isEqualTo("restarted-pdhg");
            return answer;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 150})
    void itSolvesBadlyScaledProgramsOfAnyRank(int rank) {
        Planted planted = Programs.planted(rank, 100, 70, rank);
        withoutMemory(Programs.rescaled(planted.program(), 1, 1)).hasObjective(planted.optimum());
    }

    @Test
    void itFindsBothCertificates() {
        withoutMemory(Programs.cutOff(Programs.planted(1, 30, 20, 0), 1)).provesInfeasibility();
        withoutMemory(Programs.opened(Programs.planted(2, 30, 20, 10).program()))
                .provesUnboundedness();
    }

    @Test
    void aStepOfNegativeCurvatureIsEvidence() {
        withoutMemory(QuadraticProgram.builder(vector(1, 0))
                        .quadratic(matrix(vector(1, 2), vector(2, 1)))
                        .build())
                .has(Status.NOT_MONOTONE);
    }
}
