package io.resolvent.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import org.junit.jupiter.api.Test;

/** The code that docs/qp.md shows. */
class QpManualTest {
    @Test
    void solveUpdateAndSolveAgain() {
        QuadraticProgram program = QuadraticProgram.builder(new double[] {1, 1})
                .quadratic(CsrMatrix.fromDense(new double[][] {{4, 1}, {1, 2}}))
                .constraints(CsrMatrix.fromDense(new double[][] {{1, 1}}), new double[] {1}, new double[] {1})
                .bounds(new double[] {0, 0}, new double[] {0.7, 0.7})
                .build();
        double[] x = new double[program.variables()];
        double[] y = new double[program.rows()];
        try (QpSolver solver = new QpSolver(program, Settings.defaults())) {
            Result first = solver.solve(x, y); // x = (0.3, 0.7)
            solver.updateLinear(new double[] {0, 1});
            Result second = solver.solve(x, y); // warm: x = (0.5, 0.5)

            assertThat(first.objective().orElseThrow()).isCloseTo(1.88, within(1e-5));
            assertThat(second.method()).isEqualTo("pmm-active-set");
            assertThat(x).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
        }
    }
}
