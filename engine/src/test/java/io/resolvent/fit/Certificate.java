package io.resolvent.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import io.resolvent.testing.FitCertificate;

/** Checks an answer and its dual point from the data alone. */
final class Certificate {
    private final Objective objective;
    private final FitCertificate textbook;
    private final FitCertificate.Data data;

    Certificate(FitProblem problem) {
        objective = problem.objective();
        textbook = new FitCertificate(
                objective.loss().toString(),
                objective.l1(),
                objective.l2(),
                objective.hasIntercept(),
                objective.huberThreshold());
        CsrMatrix rows = problem.samples().features();
        data = new FitCertificate.Data(
                rows.columns(),
                rows.rowStarts(),
                rows.columnIndices(),
                rows.values(),
                problem.samples().labels());
    }

    /** Solves from the given start, and fails unless the gap is truly within the tolerances. */
    Result solveAndVerify(FitSolver solver, double[] coefficients, double relativeTolerance) {
        double[] multipliers = new double[data.labels().length];
        Result result = solver.solve(coefficients, multipliers);
        assertThat(result.status())
                .as("%s: gap %g", objective, result.residual())
                .isEqualTo(Status.SOLVED);
        double primal = textbook.primal(data, coefficients);
        assertThat(result.objective().orElseThrow()).isCloseTo(primal, within(1e-12 + 1e-9 * primal));
        assertThat(primal - textbook.dual(data, multipliers))
                .as("%s: recomputed gap", objective)
                .isBetween(-1e-9 * primal - 1e-12, 1.001 * (1e-9 + relativeTolerance * primal));
        return result;
    }
}
