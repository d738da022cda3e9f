package io.resolvent.bench.qp;

import io.resolvent.qp.QuadraticProgram;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks answers and certificates from the data of a program, in plain loops that share nothing with any solver. */
final class Verifier {
    private final QuadraticProgram program;
    private final int variables;

    /** The bounds on the variables, then those on the rows. */
    private final double[] lower;

    private final double[] upper;

    Verifier(QuadraticProgram program) {
        this.program = program;
        variables = program.variables();
        lower = join(program.lowerBounds(), program.rowLowerBounds());
        upper = join(program.upperBounds(), program.rowUpperBounds());
    }

    /** Returns the worst violation of a bound or a row, over one plus the largest entry of {@code x} and {@code A x}. */
    double primalError(double[] x) {
        double[] values = join(x, activity(x));
        double[] violation = new double[values.length];
        Arrays.setAll(violation, k -> values[k] - Math.max(lower[k], Math.min(upper[k], values[k])));
        return largest(violation) / (1 + largest(values));
    }

    /** Returns the worst of the primal error, the dual error and the gap, each over one plus its largest term. */
    double error(double[] x, double[] y) {
        double[] rowMultipliers = new double[y.length];
        Arrays.setAll(rowMultipliers, i -> Double.isInfinite(facing(variables + i, y[i])) ? 0 : y[i]);
        double[] curvature = new double[variables];
        program.quadratic().multiply(x, curvature);
        double[] force = force(rowMultipliers);
        double[] linear = program.linear();
        double[] reduced = new double[variables];
        Arrays.setAll(reduced, j -> curvature[j] + linear[j] + force[j]);
        double scale = 1 + largest(curvature, force, linear, reduced);
        double best = Double.POSITIVE_INFINITY;
        // A reduced cost is either a bound's multiplier or an error; small ones may be taken as either.
        for (int digits = 2; digits <= 17; digits++) {
            double[] w = boundMultipliers(x, reduced, digits == 17 ? 0 : scale * Math.pow(10, -digits));
            double[] left = new double[variables];
            Arrays.setAll(left, j -> reduced[j] + w[j]);
            double[] terms = {dot(x, curvature), dot(x, linear), support(join(w, rowMultipliers))};
            double gap = Math.abs(terms[0] + terms[1] + terms[2]) / (1 + largest(terms));
            best = Math.min(best, Math.max(largest(left) / scale, gap));
        }
        return Math.max(primalError(x), best);
    }

    /**
     * Returns what keeps {@code y} from being an exact certificate of infeasibility, over the amount by which it
     * separates. Every feasible point, if there is one, has a 1-norm of at least the reciprocal.
     */
    double certificateError(double[] y) {
        double[] multipliers = join(Arrays.stream(force(y)).map(entry -> -entry).toArray(), y);
        double error = 0;
        for (int k = 0; k < multipliers.length; k++) {
            if (Double.isInfinite(facing(k, multipliers[k]))) {
                error = Math.max(error, Math.abs(multipliers[k]));
                multipliers[k] = 0;
            }
        }
        double support = support(multipliers);
        return support < 0 ? error / -support : Double.POSITIVE_INFINITY;
    }

    private double[] boundMultipliers(double[] x, double[] reduced, double noise) {
        double[] w = new double[variables];
        for (int j = 0; j < variables; j++) {
            double bound = facing(j, -reduced[j]);
            w[j] = Double.isFinite(bound) && (Math.abs(reduced[j]) > noise || x[j] == bound) ? -reduced[j] : 0;
        }
        return w;
    }

    private double support(double[] multipliers) {
        return IntStream.range(0, multipliers.length)
                .filter(k -> multipliers[k] != 0)
                .mapToDouble(k -> multipliers[k] * facing(k, multipliers[k]))
                .sum();
    }

    private double facing(int k, double multiplier) {
        return multiplier > 0 ? upper[k] : lower[k];
    }

    private double[] activity(double[] x) {
        double[] activity = new double[program.rows()];
        program.constraints().multiply(x, activity);
        return activity;
    }

    private double[] force(double[] y) {
        double[] force = new double[variables];
        program.constraints().multiplyTransposed(y, force);
        return force;
    }

    private static double[] join(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private static double largest(double[]... vectors) {
        return Arrays.stream(vectors)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(0, Math::max);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }
}
