package io.resolvent.qp;

import static io.resolvent.qp.Programs.INF;
import static io.resolvent.qp.Programs.filled;
import static io.resolvent.qp.Programs.matrix;
import static io.resolvent.qp.Programs.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Status;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small programs of the kinds that solvers get wrong. */
class QpCasesTest {
    private static QuadraticProgram.Builder leastNorm() {
        return QuadraticProgram.builder(vector(0, 0)).quadratic(CsrMatrix.identity(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1, 1e-4, 1e-5})
    void narrowInfeasibilityIsProved(double gap) {
        Answer.of(QuadraticProgram.builder(vector(1))
                        .constraints(matrix(vector(1), vector(1)), vector(-INF, gap), vector(0, INF))
                        .build())
                .provesInfeasibility();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 40, 60, 100})
    void aCertificateMaySpanMoreOrdersThanADoubleResolves(int stages) {
        Answer.of(Programs.decayingChain(stages, 0.3)).provesInfeasibility();
    }

    @Test
    void denseColumnsThatOutnumberTheRowsFillOnlyTheRows() {
        int rows = 250;
        int variables = 500;
        Random random = new Random(1);
        double[][] dense = new double[rows][];
        Arrays.setAll(dense, i -> random.doubles(variables, -1, 1).toArray());
        Answer answer = Answer.of(QuadraticProgram.builder(new double[variables])
                        .quadratic(CsrMatrix.identity(variables))
                        .constraints(matrix(dense), filled(rows, 1), filled(rows, 1))
                        .build())
                .isOptimal();
        assertThat(Long.parseLong(answer.result.details().get("factor entries")))
                .isLessThan(rows * variables + rows * rows);
    }

    @Test
    void oneFeasiblePointIsEnough() {
        Answer.of(leastNorm()
                        .constraints(
                                matrix(vector(1, 1), vector(1, 0), vector(0, 1)),
                                vector(-INF, 1, 1),
                                vector(2, INF, INF))
                        .build())
                .isAt(1, 1);
    }

    @Test
    void aSolutionFarAwayIsNeitherInfeasibleNorUnbounded() {
        Answer.of(QuadraticProgram.builder(vector(1, 0))
                        .constraints(matrix(vector(1e-10, 1), vector(1, 0)), vector(1, 0), vector(INF, INF))
                        .bounds(vector(-INF, -INF), vector(INF, 0))
                        .build())
                .hasObjective(1e10);
        Answer.of(QuadraticProgram.builder(vector(-1, 0))
                        .quadratic(matrix(vector(1e-12, 0), vector(0, 1)))
                        .build())
                .hasObjective(-5e11);
    }

    @Test
    void infiniteBoundsStayOutOfTheArithmetic() {
        Answer answer = Answer.of(QuadraticProgram.builder(vector(-1))
                        .constraints(matrix(vector(1), vector(1)), vector(-INF, -INF), vector(INF, 10))
                        .build())
                .isAt(10);
        assertThat(answer.y).containsExactly(vector(0, 1), within(1e-5));
    }

    @Test
    void blocksMayBeEmpty() {
        Answer.of(leastNorm()
                        .constraints(matrix(vector(1, 1)), vector(-INF), vector(1))
                        .build())
                .hasObjective(0);
        Answer.of(leastNorm().linear(vector(1, -2)).build()).isAt(-1, 2);
        Answer.of(leastNorm()
                        .constraints(matrix(vector(0, 0), vector(1, 0)), vector(-1, 3), vector(1, 3))
                        .build())
                .isAt(3, 0);
        Answer.of(QuadraticProgram.builder(vector(1, -1))
                        .bounds(vector(2, 2), vector(5, 5))
                        .build())
                .isAt(2, 5);
        Answer.of(QuadraticProgram.builder(vector()).constant(7).build()).hasObjective(7);
    }

    @Test
    void anEmptyRowOrColumnCanBeTheProof() {
        Answer.of(leastNorm()
                        .constraints(matrix(vector(0, 0)), vector(1), vector(2))
                        .build())
                .provesInfeasibility();
        Answer.of(QuadraticProgram.builder(vector(0, 1))
                        .constraints(matrix(vector(1, 0)), vector(1), vector(2))
                        .build())
                .provesUnboundedness();
    }

    @Test
    void dependentEquationsAreSolvedOrRefuted() {
        CsrMatrix twice = matrix(vector(1, 1), vector(2, 2));
        Answer.of(leastNorm().constraints(twice, vector(1, 2), vector(1, 2)).build())
                .isAt(0.5, 0.5);
        Answer.of(leastNorm().constraints(twice, vector(1, 3), vector(1, 3)).build())
                .provesInfeasibility();
    }

    @Test
    void pGivenInAnyWayGivesTheSameBits() {
        Answer triangle = Answer.of(Programs.twoAssets()).isAt(0.3, 0.7).hasObjective(1.88);
        CsrMatrix shuffledAndSplit =
                CsrMatrix.of(2, 2, new int[] {0, 3, 5}, new int[] {1, 0, 0, 1, 0}, vector(1, 3, 1, 2, 1));
        Answer.of(Programs.twoAssets().toBuilder().quadratic(shuffledAndSplit).build())
                .hasBitsOf(triangle);
    }

    @Test
    void anIndefinitePIsNamedEvenAtAStationaryPoint() {
        for (CsrMatrix indefinite : new CsrMatrix[] {
            matrix(vector(1, 0), vector(0, -1)), matrix(vector(1, 2), vector(2, 1)), matrix(vector(0, 1), vector(1, 0))
        }) {
            Answer answer = Answer.of(leastNorm()
                    .quadratic(indefinite)
                    .bounds(vector(-1, -1), vector(1, 1))
                    .build());
            assertThat(answer.has(Status.NOT_MONOTONE).result.message()).contains("P is not positive semidefinite");
        }
    }

    @Test
    void aSingularPRoundedToSixDigitsIsAccepted() {
        Answer.of(QuadraticProgram.builder(vector(-1, -1))
                        .quadratic(matrix(vector(3, 1), vector(1, 0.333333)))
                        .bounds(vector(0, 0), vector(1, 1))
                        .build())
                .hasObjective(-5.0 / 6);
    }

    @Test
    void rowsTimesColumnsMayOverflowAnInt() {
        int size = 70_000;
        CsrBuilder constraints = CsrMatrix.builder(size, size);
        for (int entry = 0; entry < 100_000; entry++) {
            constraints.add(entry % size, (entry + entry / size) % size, 1);
        }
        Answer.of(QuadraticProgram.builder(new double[size])
                        .quadratic(CsrMatrix.identity(size))
                        .constraints(constraints.build(), filled(size, 1), filled(size, 1))
                        .build())
                .isOptimal();
    }
}
