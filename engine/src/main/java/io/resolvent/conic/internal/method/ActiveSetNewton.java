package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.Norms;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.sparse.product.MatrixProduct;
import io.resolvent.solve.internal.Box;
import io.resolvent.solve.internal.Stagnation;
import java.util.Arrays;
import java.util.Map;

/**
 * Semismooth Newton steps on the proximal subproblem, from a warm start: guess which bounds hold, solve with those as
 * equations, and guess again from the result. A right guess ends the solve in one step, and an unchanged one needs no
 * new factor. Far from the answer the guesses may cycle, so it gives up as soon as they stop improving.
 */
final class ActiveSetNewton implements ProgramMethod {
    private static final int MAX_STEPS = 15;

    /** The steps that may pass without a new low in the number of guesses that change. */
    private static final int PATIENCE = 2;

    private static final double REGULARIZATION = 1e-10;

    /** A diagonal entry that takes its unknown out of the system. */
    private static final double FROZEN = 1e30;

    /** The error that a solve may leave, relative to its right-hand side. */
    private static final double ACCURACY = 1e-8;

    private final ScaledProgram program;
    private final KktMatrix system;
    private final MatrixProduct product;
    private final double[] point;
    private final double[] image;
    private final double[] rightHandSide;
    private final double[] step;
    private final double[] tolerances;

    /** For each variable and row: 1 if it is held at its upper bound, −1 at its lower, else 0. */
    private final byte[] held;

    private final Stagnation settling = new Stagnation(1);
    private int steps;

    ActiveSetNewton(ScaledProgram program, KktMatrix system, Workspace workspace) {
        product = MatrixProduct.uninspected(workspace, program.matrix);
        tolerances = new double[program.size];
        this.program = program;
        this.system = system;
        point = new double[program.size];
        image = new double[program.size];
        rightHandSide = new double[program.size];
        step = new double[program.size];
        held = new byte[program.size];
    }

    @Override
    public String name() {
        return "pmm-active-set";
    }

    @Override
    public void start(double[] start) {
        system.refresh();
        product.update(program.matrix);
        System.arraycopy(start, 0, point, 0, point.length);
        steps = 0;
        settling.reset();
    }

    @Override
    public boolean advance() {
        product.apply(point, image);
        int changes = guessActiveSet();
        if (steps++ > 0 && (settling.observe(changes) > PATIENCE || steps > MAX_STEPS)) {
            return false;
        }
        moveOntoActiveSet();
        buildSystem();
        Arrays.fill(tolerances, ACCURACY * Norms.largest(rightHandSide, 0, point.length) + Double.MIN_NORMAL);
        if (!system.factor() || Double.isInfinite(system.solve(rightHandSide, step, tolerances))) {
            return false;
        }
        for (int k = 0; k < point.length; k++) {
            point[k] += isFrozen(k) ? 0 : step[k];
        }
        return true;
    }

    @Override
    public void read(double[] out) {
        System.arraycopy(point, 0, out, 0, point.length);
    }

    @Override
    public boolean isFirstOrder() {
        return false;
    }

    @Override
    public void describe(Map<String, String> details) {
        system.describe(details);
    }

    /** Holds each bound that a step along its multiplier would cross, and returns how many guesses changed. */
    private int guessActiveSet() {
        Box box = program.box;
        int changes = 0;
        for (int k = 0; k < point.length; k++) {
            byte guess = k < program.variables
                    ? box.activeSide(k, point[k], -image[k] - program.linear[k])
                    : box.activeSide(k, image[k], point[k]);
            // A swing from one bound to the other says only that the first one is wrong.
            if (steps > 0 && guess * held[k] < 0) {
                guess = 0;
            }
            changes += guess == held[k] ? 0 : 1;
            held[k] = guess;
        }
        return changes;
    }

    private void moveOntoActiveSet() {
        for (int k = 0; k < point.length; k++) {
            if (isFrozen(k)) {
                point[k] = k < program.variables ? program.box.facing(k, held[k]) : 0;
            }
        }
        product.apply(point, image);
    }

    private void buildSystem() {
        for (int k = 0; k < point.length; k++) {
            double magnitude = isFrozen(k) ? FROZEN : REGULARIZATION;
            boolean variable = k < program.variables;
            system.diagonal[k] = variable ? magnitude : -magnitude;
            rightHandSide[k] =
                    isFrozen(k) ? 0 : (variable ? -program.linear[k] : program.box.facing(k, held[k])) - image[k];
        }
    }

    /** A variable at a bound does not move, nor does the multiplier of a row that is not at one. */
    private boolean isFrozen(int k) {
        return (k < program.variables) == (held[k] != 0);
    }
}
