package io.resolvent.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Jacobian;
import io.resolvent.operator.SmoothMap;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import org.junit.jupiter.api.Test;

/** The example of docs/equations.md. */
class OwnMapExampleTest {
    @Test
    void aMapWithADomainIsCheckedAndSolved() {
        SmoothMap map = (z, value) -> {
            value[0] = Math.log(z[0]) + z[1];
            value[1] = z[1] - z[0];
            return z[0] > 0; // false: outside the domain
        };
        Jacobian jacobian = (z, entries) -> { // row by row, in the order of the pattern
            entries[0] = 1 / z[0];
            entries[1] = 1;
            entries[2] = -1;
            entries[3] = 1;
        };
        CsrMatrix pattern = CsrMatrix.fromDense(new double[][] {{1, 1}, {1, 1}});
        Equations problem = Equations.of(pattern, map, jacobian);

        double[] z = {10, -30};
        JacobianCheck check = problem.checkJacobian(z);
        try (var solver = new EquationSolver(problem, Settings.defaults())) {
            Result result = solver.solve(z);

            assertThat(result.isSolved()).isTrue();
        }
        assertThat(check.passes()).isTrue();
        double omega = 0.5671432904097838;
        assertThat(z).containsExactly(new double[] {omega, omega}, within(1e-6));
    }
}
