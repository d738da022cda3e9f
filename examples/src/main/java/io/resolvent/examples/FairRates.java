package io.resolvent.examples;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.Sets;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import java.util.Arrays;

/**
 * Shares the links of a network among flows, by maximising {@code Σ log x} subject to {@code R x ≤ capacity}. The
 * catalogue has no logarithm, so the example brings an operator of its own.
 */
public final class FairRates {
    /** One flow crosses all three links, and three flows cross one each. */
    static final double[][] ROUTING = {{1, 1, 0, 0}, {1, 0, 1, 0}, {1, 0, 0, 1}};

    private FairRates() {}

    /** The operator {@code x → −1/x} on {@code x > 0}. Its resolvent is the positive root of {@code x − step/x = v}. */
    record NegativeReciprocal(int dimension) implements MonotoneOperator {
        @Override
        public void resolve(double step, double[] point, double[] out) {
            for (int i = 0; i < dimension; i++) {
                double larger = (Math.abs(point[i]) + Math.sqrt(point[i] * point[i] + 4 * step)) / 2;
                out[i] = point[i] >= 0 ? larger : step / larger;
            }
        }
    }

    static Result solve(CsrMatrix routing, double[] capacity, double[] rates, double[] prices) {
        var problem = SplittingProblem.composite(
                new NegativeReciprocal(rates.length),
                LinearMap.of(routing),
                Sets.box(new double[capacity.length], capacity));
        try (var solver = new SplittingSolver(problem, Settings.defaults())) {
            return solver.solve(rates, prices);
        }
    }

    public static void main(String[] args) {
        double[] rates = new double[4];
        double[] prices = new double[3];
        System.out.println(solve(CsrMatrix.fromDense(ROUTING), new double[] {1, 1, 1}, rates, prices));
        System.out.println("rates  " + Arrays.toString(rates));
        System.out.println("prices " + Arrays.toString(prices));
    }
}
