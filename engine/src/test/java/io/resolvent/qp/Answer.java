package io.resolvent.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.util.Arrays;

/** What a solve returned, with checks of it from the original data alone. */
final class Answer {
    final QuadraticProgram program;
    final double[] x;
    final double[] y;
    final Result result;

    Answer(QuadraticProgram program, QpSolver solver, double[] x, double[] y) {
        this.program = program;
        this.x = x.clone();
        this.y = y.clone();
        result = solver.solve(this.x, this.y);
    }

    static Answer cold(QuadraticProgram program, QpSolver solver) {
        return new Answer(program, solver, new double[program.variables()], new double[program.rows()]);
    }

    static Answer of(QuadraticProgram program) {
        return of(program, QpMethod.AUTO, Settings.defaults());
    }

    static Answer of(QuadraticProgram program, QpMethod method, Settings settings) {
        try (QpSolver solver = new QpSolver(program, method, settings)) {
            return cold(program, solver);
        }
    }

    Answer has(Status status) {
        assertThat(result.status()).as("%s", result).isEqualTo(status);
        return this;
    }

    Answer isAt(double... expected) {
        assertThat(isOptimal().x).containsExactly(expected, within(1e-4));
        return this;
    }

    Answer hasObjective(double expected) {
        assertThat(isOptimal().program.objective(x)).isCloseTo(expected, within(1e-4 * (1 + Math.abs(expected))));
        return this;
    }

    void hasBitsOf(Answer other) {
        assertThat(x).isEqualTo(other.x);
        assertThat(y).isEqualTo(other.y);
        assertThat(result.iterations()).isEqualTo(other.result.iterations());
    }

    Answer isWithinBounds() {
        assertThat(violation(x, program.lowerBounds(), program.upperBounds())).isZero();
        return this;
    }

    Answer isOptimal() {
        has(Status.SOLVED).isWithinBounds();
        double[] activity = activity();
        double[] force = force();
        double[] curvature = curvature();
        double[] linear = program.linear();
        double[] w = new double[x.length];
        Arrays.setAll(w, j -> -curvature[j] - linear[j] - force[j]);
        assertThat(violation(activity, program.rowLowerBounds(), program.rowUpperBounds()))
                .isLessThanOrEqualTo(2e-6 * (1 + largest(activity, x)));
        assertThat(unusable(y, program.rowLowerBounds(), program.rowUpperBounds()))
                .isZero();
        assertThat(unusable(w, program.lowerBounds(), program.upperBounds()))
                .isLessThanOrEqualTo(2e-6 * (1 + largest(curvature, force, linear, w)));
        double[] terms = {dot(x, curvature), dot(x, linear), support(w)};
        assertThat(Arrays.stream(terms).sum()).isCloseTo(0, within(1e-5 * (1 + largest(terms))));
        assertThat(result.objective().orElseThrow())
                .isCloseTo(program.objective(x), within(1e-9 * (1 + largest(terms))));
        return this;
    }

    void provesInfeasibility() {
        has(Status.INFEASIBLE);
        double[] w = Arrays.stream(force()).map(entry -> -entry).toArray();
        assertThat(largest(y)).isOne();
        assertThat(unusable(y, program.rowLowerBounds(), program.rowUpperBounds()))
                .isZero();
        assertThat(support(w)).isNegative();
        assertThat(unusable(w, program.lowerBounds(), program.upperBounds())).isLessThanOrEqualTo(-1e-5 * support(w));
        assertThat(result.objective()).isEmpty();
    }

    void provesUnboundedness() {
        has(Status.DUAL_INFEASIBLE);
        double slope = dot(program.linear(), x);
        assertThat(largest(x)).isOne();
        assertThat(slope).isNegative();
        assertThat(largest(curvature())).isLessThanOrEqualTo(-1e-5 * slope);
        assertThat(violation(x, recession(program.lowerBounds()), recession(program.upperBounds())))
                .isZero();
        assertThat(violation(activity(), recession(program.rowLowerBounds()), recession(program.rowUpperBounds())))
                .isLessThanOrEqualTo(-1e-5 * slope);
    }

    private double[] activity() {
        double[] activity = new double[y.length];
        program.constraints().multiply(x, activity);
        return activity;
    }

    private double[] force() {
        double[] force = new double[x.length];
        program.constraints().multiplyTransposed(y, force);
        return force;
    }

    private double[] curvature() {
        double[] curvature = new double[x.length];
        program.quadratic().multiply(x, curvature);
        return curvature;
    }

    private double support(double[] w) {
        return support(y, program.rowLowerBounds(), program.rowUpperBounds())
                + support(w, program.lowerBounds(), program.upperBounds());
    }

    private static double support(double[] multiplier, double[] lower, double[] upper) {
        double sum = 0;
        for (int k = 0; k < multiplier.length; k++) {
            double bound = multiplier[k] > 0 ? upper[k] : lower[k];
            sum += Double.isFinite(bound) ? bound * multiplier[k] : 0;
        }
        return sum;
    }

    private static double unusable(double[] multiplier, double[] lower, double[] upper) {
        double worst = 0;
        for (int k = 0; k < multiplier.length; k++) {
            worst = Math.max(
                    worst, Double.isFinite(multiplier[k] > 0 ? upper[k] : lower[k]) ? 0 : Math.abs(multiplier[k]));
        }
        return worst;
    }

    private static double violation(double[] values, double[] lower, double[] upper) {
        double worst = 0;
        for (int k = 0; k < values.length; k++) {
            worst = Math.max(worst, Math.max(lower[k] - values[k], values[k] - upper[k]));
        }
        return worst;
    }

    private static double[] recession(double[] bounds) {
        return Arrays.stream(bounds)
                .map(bound -> Double.isFinite(bound) ? 0 : bound)
                .toArray();
    }

    private static double largest(double[]... vectors) {
        return Arrays.stream(vectors)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
