package io.resolvent.proximal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.metric.Metric;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The manual's example of a subproblem solver and a metric of one's own. */
class OwnOracleTest {
    private static final double[] SCALES = {1, 1e2, 1e4};

    @Test
    void aFixedPointIterationInAScalingMetricSolvesABadlyScaledSystem() {
        double[] z = new double[3];
        double[] y = new double[3];
        double[] value = new double[3];
        double[] push = new double[3];
        ProximalOracle fixedPoint = subproblem -> {
            double[] centre = subproblem.centre();
            evaluate(centre, value);
            for (int sweep = 0; sweep < 5; sweep++) {
                subproblem.metric().applyInverse(value, push);
                Arrays.setAll(y, i -> centre[i] - subproblem.stepSize() * push[i]);
                evaluate(y, value);
                if (subproblem.offer(y, value, 0)) {
                    return;
                }
            }
        };
        var method = ProximalMethod.HIPPM.withMetric(Metric.diagonal(SCALES));
        try (var solver = new ProximalSolver(Inclusion.of(3, fixedPoint), method, Settings.defaults())) {
            Result result = solver.solve(z);
            Certificate certificate = solver.certificate(Certificate.Kind.POINTWISE);

            evaluate(z, value);
            assertThat(result.iterations()).isLessThan(100);
            assertThat(certificate.residual(0)).containsExactly(value);
            assertThat(z).containsExactly(new double[] {1, 1, 1}, within(1e-7));
        }
    }

    private static void evaluate(double[] z, double[] out) {
        Arrays.setAll(out, i -> SCALES[i] * (z[i] * z[i] * z[i] + z[i] - 2));
    }
}
