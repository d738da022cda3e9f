package io.resolvent.bench.qp;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.bench.qp.TestProblem.Verdict;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.qp.QuadraticProgram;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** Minimise x subject to the rows x ≥ 1 and x ≤ upper. */
    private static QuadraticProgram between(double upper) {
        return QuadraticProgram.builder(new double[] {1})
                .constraints(
                        CsrMatrix.fromDense(new double[][] {{1}, {1}}), new double[] {1, -INF}, new double[] {INF, upper
                        })
                .build();
    }

    private static Verdict judge(double upper, String printed) {
        return new TestProblem(Path.of("between"), between(upper), upper < 1 ? Double.NaN : 1)
                .judge(Claim.parse(printed), 1e-6);
    }

    @Test
    void onlyTheOptimumWithItsMultipliersPasses() {
        assertThat(judge(2, "SOLVED\n0\n1\n-1 0")).isEqualTo(Verdict.RIGHT);
        assertThat(judge(2, "SOLVED\n0\n0.99\n-1 0")).isEqualTo(Verdict.WRONG);
        assertThat(judge(2, "SOLVED\n0\n1.01\n-1 0")).isEqualTo(Verdict.WRONG);
        assertThat(judge(2, "SOLVED\n0\n1\n1 0")).isEqualTo(Verdict.WRONG);
        assertThat(judge(2, "SOLVED\n0\nnan\n-1 0")).isEqualTo(Verdict.WRONG);
        assertThat(judge(2, "TIME_LIMIT")).isEqualTo(Verdict.UNSOLVED);
    }

    @Test
    void infeasibilityNeedsItsCertificate() {
        assertThat(judge(0, "INFEASIBLE\n0\n0\n-1 1")).isEqualTo(Verdict.RIGHT);
        assertThat(judge(0, "INFEASIBLE\n0\n0\n-1 0.5")).isEqualTo(Verdict.WRONG);
        assertThat(judge(2, "INFEASIBLE\n0\n0\n-1 1")).isEqualTo(Verdict.WRONG);
    }

    @Test
    void warmReSolvesAreRightAndTakeUnderHalfTheSteps() {
        for (Sequence sequence : new Sequence[] {Sequence.control(3, 10), Sequence.portfolio(60, 4)}) {
            Replay warm = Replay.of(sequence, true, true);
            assertThat(warm.worstError()).isLessThanOrEqualTo(2e-6);
            assertThat(warm.iterations())
                    .isLessThan(Replay.of(sequence, false, false).iterations() / 2);
        }
    }
}
