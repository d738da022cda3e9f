package io.resolvent.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The code that docs/fit.md shows. */
class FitManualTest {
    @Test
    void fitAndPredict() {
        CsrMatrix features = CsrMatrix.fromDense(new double[][] {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}});
        Samples samples = Samples.of(features, new double[] {5.25, 4.75, 1.25, 0.75});
        Objective lasso = Objective.of(Loss.SQUARED).withL1(0.5).withIntercept(true);
        FitProblem problem = FitProblem.of(samples, lasso);
        double[] coefficients = new double[problem.coefficientCount()];
        try (FitSolver solver = new FitSolver(problem, Settings.defaults())) {
            Result result = solver.solve(coefficients); // weights (1.5, 0), intercept 3
            double[] predictions = problem.model(coefficients).predict(features);

            assertThat(result.isSolved()).isTrue();
            assertThat(coefficients).containsExactly(new double[] {1.5, 0, 3}, within(1e-9));
            assertThat(predictions).containsExactly(new double[] {4.5, 4.5, 1.5, 1.5}, within(1e-9));
        }
    }

    @Test
    void followAPath() {
        FitProblem problem = FitProblem.of(Shape.TALL.samples(Loss.LOGISTIC, 1), Objective.of(Loss.LOGISTIC));
        double[] coefficients = new double[problem.coefficientCount()];
        List<Model> models = new ArrayList<>();
        try (FitSolver solver = new FitSolver(problem, Settings.defaults())) {
            double top = solver.zeroingL1();
            for (double l1 = top; l1 > top / 100; l1 /= 2) {
                solver.updatePenalties(l1, 0);
                if (solver.solve(coefficients).isSolved()) {
                    models.add(problem.model(coefficients));
                }
            }
        }
        assertThat(models.stream().map(Model::nonzeroCount))
                .hasSize(7)
                .startsWith(0)
                .isSorted();
    }
}
