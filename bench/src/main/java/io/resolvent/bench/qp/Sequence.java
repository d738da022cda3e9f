package io.resolvent.bench.qp;

import io.resolvent.kernels.CsrBuilder;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.qp.QpSolver;
import io.resolvent.qp.QuadraticProgram;
import io.resolvent.solve.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * A hundred seeded programs that differ slightly, after the one that starts them.
 *
 * @param update takes a solver from one program to the next
 */
record Sequence(List<QuadraticProgram> programs, BiConsumer<QpSolver, QuadraticProgram> update) {
    private static final int LENGTH = 101;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A long-only portfolio with a factor model of risk, whose expected returns drift by 2% of their spread a period. */
    static Sequence portfolio(int assets, int factors) {
        Random random = new Random(1);
        int variables = assets + factors;
        CsrBuilder risk = CsrMatrix.builder(variables, variables);
        CsrBuilder rows = CsrMatrix.builder(factors + 1, variables);
        for (int j = 0; j < assets; j++) {
            risk.add(j, j, 2 * (0.05 + random.nextDouble()) * Math.sqrt(factors));
            rows.add(factors, j, 1);
            for (int f = 0; f < factors; f++) {
                if (random.nextBoolean()) {
                    rows.add(f, j, random.nextGaussian());
                }
            }
        }
        for (int f = 0; f < factors; f++) {
            risk.add(assets + f, assets + f, 2);
            rows.add(f, assets + f, -1);
        }
        double[] budget = vector(factors, 0, 1, 1);
        double[] cost = Arrays.copyOf(random.doubles(assets, -1, 1).toArray(), variables);
        QuadraticProgram.Builder builder = QuadraticProgram.builder(cost)
                .quadratic(risk.build())
                .constraints(rows.build(), budget, budget)
                .bounds(vector(assets, 0, factors, -INFINITY), vector(assets, 0.05, factors, INFINITY));
        List<QuadraticProgram> programs = new ArrayList<>();
        while (programs.size() < LENGTH) {
            programs.add(builder.linear(cost).build());
            for (int j = 0; j < assets; j++) {
                cost[j] += 0.02 / Math.sqrt(3) * random.nextGaussian();
            }
        }
        return new Sequence(programs, (solver, next) -> solver.updateLinear(next.linear()));
    }

    /** Predictive control of a chain of masses and springs with bounded forces, in closed loop under random kicks. */
    static Sequence control(int masses, int horizon) {
        Random random = new Random(2);
        int states = 2 * masses;
        int stateCount = states * (horizon + 1);
        int inputCount = masses * horizon;
        CsrMatrix dynamics = springChain(masses, horizon);
        double[] start = Arrays.copyOf(random.doubles(states, -2, 2).toArray(), stateCount);
        QuadraticProgram.Builder builder = QuadraticProgram.builder(new double[stateCount + inputCount])
                .quadratic(
                        CsrMatrix.identity(stateCount + inputCount).withValues(vector(stateCount, 1, inputCount, 0.1)))
                .bounds(vector(stateCount, -10, inputCount, -0.5), vector(stateCount, 10, inputCount, 0.5));
        List<QuadraticProgram> programs = new ArrayList<>();
        while (programs.size() < LENGTH) {
            QuadraticProgram program =
                    builder.constraints(dynamics, start, start).build();
            programs.add(program);
            double[] plan = new double[program.variables()];
            try (QpSolver solver = new QpSolver(program, Settings.defaults())) {
                solver.solve(plan, new double[stateCount]);
            }
            for (int i = 0; i < states; i++) {
                start[i] = plan[states + i] + 0.05 * random.nextGaussian();
            }
        }
        return new Sequence(
                programs, (solver, next) -> solver.updateRowBounds(next.rowLowerBounds(), next.rowUpperBounds()));
    }

    /** One row for each state at each time: the first ones fix the start, and the rest are symplectic Euler steps. */
    private static CsrMatrix springChain(int masses, int horizon) {
        double dt = 0.1;
        int states = 2 * masses;
        int stateCount = states * (horizon + 1);
        CsrBuilder rows = CsrMatrix.builder(stateCount, stateCount + masses * horizon);
        for (int k = 0; k < stateCount; k++) {
            rows.add(k, k, 1);
        }
        for (int step = 0; step < horizon; step++) {
            for (int mass = 0; mass < masses; mass++) {
                int position = (step + 1) * states + mass;
                int velocity = position + masses;
                rows.add(position, position - states, -1).add(position, velocity, -dt);
                rows.add(velocity, velocity - states, -1).add(velocity, stateCount + step * masses + mass, -dt);
                for (int other = Math.max(0, mass - 1); other <= Math.min(masses - 1, mass + 1); other++) {
                    rows.add(velocity, step * states + other, other == mass ? 2 * dt : -dt);
                }
            }
        }
        return rows.build();
    }

    private static double[] vector(int firstCount, double first, int restCount, double rest) {
        double[] vector = new double[firstCount + restCount];
        Arrays.setAll(vector, k -> k < firstCount ? first : rest);
        return vector;
    }
}
