package io.resolvent.proximal;

import static io.resolvent.proximal.Algebra.gaussian;
import static io.resolvent.proximal.Algebra.minus;
import static io.resolvent.proximal.Algebra.norm;
import static io.resolvent.proximal.Algebra.plus;
import static io.resolvent.proximal.Algebra.solve;
import static io.resolvent.proximal.Algebra.times;

import java.util.Random;

/** {@code T(z) = K (z − solution)} for a random strongly monotone {@code K}, and a start. */
record AffineInclusion(double[][] matrix, double[] solution, double[] start) {
    static final int N = 8;

    static AffineInclusion random(long seed) {
        Random random = new Random(seed);
        return new AffineInclusion(Algebra.monotone(random, N, 0.05), gaussian(random, N), gaussian(random, N));
    }

    double[] value(double[] z) {
        return times(matrix, minus(z, solution));
    }

    double distance() {
        return norm(minus(start, solution));
    }

    /** Returns the solution of {@code 0 = c T(y) + M (y − z)}. */
    double[] proximalPoint(double c, double[][] metric, double[] z) {
        return plus(z, -c, solve(plus(metric, c, matrix), value(z)));
    }

    /** Returns the matrix of the subproblem's metric, column by column. */
    static double[][] metricOf(Subproblem subproblem) {
        double[][] metric = Algebra.identity(N);
        for (double[] column : metric) {
            subproblem.metric().apply(column.clone(), column);
        }
        return metric;
    }

    /** Returns an oracle that offers ever smaller errors and enlargements, and so is as wrong as the test allows. */
    ProximalOracle sloppyOracle(long seed) {
        Random random = new Random(seed);
        return subproblem -> {
            double[] exact = proximalPoint(subproblem.stepSize(), metricOf(subproblem), subproblem.centre());
            double[] direction = gaussian(random, N);
            double size = norm(minus(exact, subproblem.centre()));
            for (int attempt = 0; attempt < 200; attempt++, size *= 0.9) {
                double[] y = plus(exact, size, direction);
                if (subproblem.offer(y, value(y), size * size)) {
                    return;
                }
            }
        };
    }
}
