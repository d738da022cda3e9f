package io.resolvent.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.solve.Result;
import io.resolvent.solve.Status;
import java.util.Arrays;

/** Checks an answer and its dual point from the data alone, with the textbook formulas and none of the solver's. */
final class Certificate {
    private final Objective objective;
    private final int size;
    private final int features;
    private final double[] labels;
    private final FitProblem problem;

    Certificate(FitProblem problem) {
        this.problem = problem;
        objective = problem.objective();
        size = problem.samples().size();
        features = problem.samples().featureCount();
        double[] given = problem.samples().labels();
        double largest = Arrays.stream(given).max().orElseThrow();
        labels = objective.loss().isClassification()
                ? Arrays.stream(given).map(y -> y == largest ? 1 : -1).toArray()
                : given;
    }

    /** Solves from the given start, and fails unless the gap is truly within the tolerances. */
    Result solveAndVerify(FitSolver solver, double[] coefficients, double relativeTolerance) {
        double[] multipliers = new double[size];
        Result result = solver.solve(coefficients, multipliers);
        assertThat(result.status())
                .as("%s: gap %g", objective, result.residual())
                .isEqualTo(Status.SOLVED);
        double primal = primal(coefficients);
        assertThat(result.objective().orElseThrow()).isCloseTo(primal, within(1e-12 + 1e-10 * primal));
        assertThat(primal - dual(multipliers))
                .as("%s: recomputed gap", objective)
                .isBetween(-1e-9 * primal - 1e-12, 1.001 * (1e-9 + relativeTolerance * primal));
        return result;
    }

    private double primal(double[] x) {
        double[] predictions = new double[size];
        problem.samples().features().multiply(Arrays.copyOf(x, features), predictions);
        double value = 0;
        for (int i = 0; i < size; i++) {
            value += loss(predictions[i] + (objective.hasIntercept() ? x[features] : 0), labels[i]) / size;
        }
        for (int j = 0; j < features; j++) {
            value += objective.l1() * Math.abs(x[j]) + objective.l2() * x[j] * x[j] / 2;
        }
        return value;
    }

    private double dual(double[] multipliers) {
        double norm = Math.sqrt(Arrays.stream(multipliers).map(m -> m * m).sum());
        if (objective.hasIntercept()) {
            assertThat(Arrays.stream(multipliers).sum()).isCloseTo(0, within(1e-12 * norm * Math.sqrt(size)));
        }
        double[] correlations = new double[features];
        double[] columnSquares = new double[features];
        problem.samples().features().multiplyTransposed(multipliers, correlations);
        problem.samples().features().forEach((i, j, value) -> columnSquares[j] += value * value);
        double value = 0;
        for (int j = 0; j < features; j++) {
            double excess = Math.max(0, Math.abs(correlations[j]) / size - objective.l1());
            if (objective.l2() > 0) {
                value -= excess * excess / (2 * objective.l2());
            } else {
                assertThat(excess)
                        .as("infeasibility")
                        .isLessThanOrEqualTo(2e-12 * norm * Math.sqrt(columnSquares[j]) / size);
            }
        }
        for (int i = 0; i < size; i++) {
            value -= conjugate(multipliers[i], labels[i]) / size;
        }
        return value;
    }

    private double loss(double z, double y) {
        double error = Math.abs(z - y);
        double delta = objective.huberThreshold();
        return switch (objective.loss()) {
            case SQUARED -> error * error / 2;
            case HUBER -> error <= delta ? error * error / 2 : delta * (error - delta / 2);
            case LOGISTIC -> y * z < -700 ? -y * z : Math.log1p(Math.exp(-y * z));
            case HINGE -> Math.max(0, 1 - y * z);
        };
    }

    private double conjugate(double slope, double y) {
        double p = -y * slope;
        boolean probability = p >= 0 && p <= 1;
        double outside = Double.POSITIVE_INFINITY;
        return switch (objective.loss()) {
            case SQUARED -> slope * slope / 2 + slope * y;
            case HUBER -> Math.abs(slope) <= objective.huberThreshold() ? slope * slope / 2 + slope * y : outside;
            case LOGISTIC ->
                probability ? (p > 0 ? p * Math.log(p) : 0) + (p < 1 ? (1 - p) * Math.log1p(-p) : 0) : outside;
            case HINGE -> probability ? -p : outside;
        };
    }
}
