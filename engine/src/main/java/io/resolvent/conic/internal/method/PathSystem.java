package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.interior.Direction;
import io.resolvent.interior.NewtonSystem;
import io.resolvent.interior.Sides;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Reductions;
import io.resolvent.kernels.internal.team.Reductions.Pass;

/**
 * The Newton equations of the proximal subproblem at a {@link PathPoint}, with the sides and the cones' slacks eliminated:
 *
 * <pre>
 * a variable      (P + ρ + weight) Δx + AᵀΔy  = −residual − offset
 * an equation     A Δx − δ Δy                 = −residual
 * an inequality   A Δx − (δ + 1 / weight) Δy  = −offset / weight
 * a cone          A Δx − (δ + H) Δy           = −residual + centring
 * </pre>
 *
 * <p>The first corrector with each factor is checked. If it was far within the tolerances, the others go unchecked.
 */
final class PathSystem implements NewtonSystem {
    /** The diagonal entry of a fixed variable or of a row without bounds, which takes it out of the system. */
    static final double FROZEN = 1e100;

    /** Refinement aims at this share of what a direction may err by. */
    private static final double SAFETY_FACTOR = 0.1;

    /** An error this far within that aim vouches for the factor. */
    private static final double TRUSTED = 0.1;

    /** Whether a solve that stays too inaccurate is used all the same. */
    boolean lastResort;

    /** Counts the steps of refinement. */
    long refinements;

    private final ScaledProgram program;
    private final KktMatrix matrix;
    private final PathPoint at;
    private final Sides sides;
    private final Regularisation regularisation;
    private final Reductions passes;
    private final double[] rightHandSide;
    private final double[] tolerances;
    private final double[] change;
    private final Pass weighing = this::weigh;
    private final Pass eliminating = this::eliminate;
    private final Pass recovering = this::recover;
    private final Pass comparing = this::compare;
    private double[] solution = {};
    private double share;
    private double primalTolerance;
    private double dualTolerance;
    private boolean checked;
    private boolean trusted;

    PathSystem(
            ScaledProgram program, KktMatrix matrix, PathPoint at, Regularisation regularisation, Workspace workspace) {
        this.program = program;
        this.matrix = matrix;
        this.at = at;
        this.regularisation = regularisation;
        sides = at.sides;
        passes = new Reductions(workspace.team(), 2);
        rightHandSide = new double[matrix.diagonal.length];
        tolerances = new double[matrix.diagonal.length];

        change = new double[program.size];
    }

    /** Sets the errors that a direction may leave in the rows and in the variables' equations. */
    void setTolerances(double primal, double dual) {
        primalTolerance = primal + Double.MIN_NORMAL;
        dualTolerance = dual + Double.MIN_NORMAL;
    }

    /** Tells the regularisation how far a direction moves, for the errors that it may leave. */
    void measure(Direction direction) {
        solution = direction.point;
        passes.run(program.size, comparing);
        regularisation.observe(SAFETY_FACTOR * passes.max(0), SAFETY_FACTOR * passes.max(1));
    }

    @Override
    public boolean factor() {
        sides.weigh();
        passes.run(program.size, weighing);
        matrix.cones.writeScaling(regularisation.dual, matrix.diagonal);
        matrix.cones.shareTolerances(tolerances);
        checked = trusted = false;
        return matrix.factor();
    }

    @Override
    public boolean solve(Direction direction) {
        int[] indexOfPair = matrix.cones.indexOfPair;
        solution = direction.point;
        share = direction.residualShare;
        sides.eliminate(direction);
        passes.run(program.size, eliminating);
        for (int pair = 0; pair < indexOfPair.length; pair++) {
            rightHandSide[indexOfPair[pair]] += direction.centring[sides.count() + pair];
        }
        double error = 0;
        if (trusted || !direction.isTaken) {
            matrix.solve(rightHandSide, solution);
        } else {
            long before = matrix.solves();
            error = matrix.solve(rightHandSide, solution, tolerances);
            trusted = !checked && error <= TRUSTED && matrix.solves() <= before + 1;
            checked = true;
            refinements += Math.max(0, matrix.solves() - before - 1);
        }
        passes.run(program.size, recovering);
        sides.recover(change, solution, program.variables);
        for (int pair = 0; pair < indexOfPair.length; pair++) {
            direction.multiplier[sides.count() + pair] = -solution[indexOfPair[pair]];
        }
        return error * SAFETY_FACTOR < (lastResort ? Double.POSITIVE_INFINITY : 1);
    }

    private void weigh(int from, int to, double[] none) {
        double[] diagonal = matrix.diagonal;
        for (int j = from; j < Math.min(to, program.variables); j++) {
            boolean fixed = program.box.isPinned(j);
            diagonal[j] = fixed ? FROZEN : regularisation.primal + at.ridge + sides.weight[j];
            tolerances[j] = fixed ? FROZEN : SAFETY_FACTOR * (dualTolerance + PathPoint.NOISE * at.terms[j]);
        }
        for (int i = Math.max(from, program.variables); i < to; i++) {
            double inverse = program.box.isPinned(i) ? 0 : 1 / (sides.weight[i] + 1 / FROZEN);
            diagonal[i] = -regularisation.dual - inverse;
            tolerances[i] = SAFETY_FACTOR * (primalTolerance + PathPoint.NOISE * at.terms[i]);
        }
    }

    private void eliminate(int from, int to, double[] none) {
        for (int j = from; j < Math.min(to, program.variables); j++) {
            rightHandSide[j] = -share * at.residual[j] - sides.offset[j];
        }
        for (int i = Math.max(from, program.variables); i < to; i++) {
            rightHandSide[i] = sides.weight[i] > 0 ? -sides.offset[i] / sides.weight[i] : -share * at.residual[i];
        }
    }

    /** A row's sides follow its {@code Δy} and not {@code A Δx}, whose rounding a large weight would magnify. */
    private void recover(int from, int to, double[] none) {
        for (int j = from; j < Math.min(to, program.variables); j++) {
            change[j] = solution[j];
        }
        for (int i = Math.max(from, program.variables); i < to; i++) {
            change[i] = sides.weight[i] > 0 ? (solution[i] - sides.offset[i]) / sides.weight[i] : 0;
        }
    }

    private void compare(int from, int to, double[] moves) {
        for (int k = from; k < to; k++) {
            int part = k < program.variables ? 0 : 1;
            if (Math.abs(solution[k]) > moves[part] * tolerances[k]) {
                moves[part] = Math.abs(solution[k]) / tolerances[k];
            }
        }
    }
}
