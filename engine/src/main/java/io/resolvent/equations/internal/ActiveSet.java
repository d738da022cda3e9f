package io.resolvent.equations.internal;

import io.resolvent.newton.Iterate;
import io.resolvent.solve.internal.Box;
import io.resolvent.solve.internal.Stagnation;
import java.util.Arrays;

/**
 * What bounds add to a Newton step: the primal-dual active set method of Hintermüller, Ito and Kunisch. A step takes a
 * guessed set of entries to their bounds, and solves for the rest. Those may leave the box; {@code F} is evaluated at
 * the projection, and continued linearly beyond it.
 *
 * <p>On a fine grid such steps move a free boundary by one cell. If it has far to go, the bounds become a penalty {@code
 * γ D (x − bound)} for a while (Moreau–Yosida path following). That is felt over {@code 1/√γ} cells, and a step moves
 * the boundary as far, so the steps needed grow only with the logarithm of the grid.
 */
final class ActiveSet {
    /** While more entries than this change sides, the next guess will surely differ again. */
    private static final int MANY_CHANGES = 30;

    /** A free boundary with fewer cells to go gets there sooner without a penalty. */
    private static final double NEAR = 4;

    /** Each step halves the distance over which the penalty is felt. */
    private static final double PENALTY_GROWTH = 4;

    private static final byte UNKNOWN = 2;

    private final Problem problem;
    private final Box box;
    private final double[] scales;
    private final double[] term;
    private final double[] work;
    private final Stagnation settling = new Stagnation(0.75);

    /** How far the iterate lies outside the box, and how far the trial point does. */
    private double[] outside;

    private double[] trialOutside;

    /** −1 or 1 where an entry is taken to its lower or upper bound, else 0. */
    private final byte[] sides;

    private double penalty;
    private boolean penalised;
    private int changes;
    private int idle;

    ActiveSet(Problem problem, ProximalSystem system) {
        this.problem = problem;
        box = problem.box;
        scales = system.scales;
        term = system.term;
        work = new double[problem.size];
        outside = new double[problem.size];
        trialOutside = new double[problem.size];
        sides = new byte[problem.size];
    }

    void reset() {
        Arrays.fill(outside, 0);
        Arrays.fill(sides, UNKNOWN);
        settling.reset();
        penalty = ProximalSystem.PINNED;
        penalised = false;
        idle = 0;
    }

    /** Returns whether the next guess will surely differ, so that an accurate step would be wasted. */
    boolean isRough() {
        return changes > MANY_CHANGES || !isExact();
    }

    /** Returns whether the guesses have stopped settling, as they may on a skew matrix. */
    boolean isCycling() {
        return idle >= Stagnation.FEW_STEPS;
    }

    /** Guesses the sides for a step from the point last linearised, and writes the residual of its equations. */
    void guess(Iterate at, double[] value) {
        extend(at.value, outside, value);
        double released = 0;
        double held = 0;
        int releasedCount = 0;
        int heldCount = 0;
        changes = 0;
        for (int i = 0; i < sides.length; i++) {
            double x = at.point[i] + outside[i];
            double pull = !isExact() || (sides[i] == 0 && outside[i] != 0) ? 0 : -value[i] / scales[i];
            byte side = box.activeSide(i, x, pull);
            if (Math.abs(sides[i]) == 1 && side == 0) {
                released += Math.abs(value[i]);
                releasedCount++;
            } else if (Math.abs(sides[i]) == 1) {
                held += Math.abs(value[i]);
                heldCount++;
            }
            changes += side == sides[i] ? 0 : 1;
            sides[i] = side;
        }
        // Each cell that a boundary has yet to go adds about one cell's multiplier to the pull on its edge.
        choosePenalty(released / releasedCount / (held / heldCount));
        for (int i = 0; i < sides.length; i++) {
            term[i] = sides[i] == 0 ? 0 : scales[i] * (box.isPinned(i) ? ProximalSystem.PINNED : penalty);
        }
        restrict(at.point, outside, value);
    }

    private void choosePenalty(double cellsToGo) {
        if (!penalised && cellsToGo > NEAR) {
            penalised = true;
            penalty = Math.max(1 / (cellsToGo * cellsToGo), 1.0 / sides.length);
        } else if (!isExact()) {
            penalty = PENALTY_GROWTH * penalty < 1 ? PENALTY_GROWTH * penalty : ProximalSystem.PINNED;
            settling.reset();
        }
        idle = changes == 0 ? 0 : settling.observe(changes);
    }

    /** Writes the right-hand side of the Newton system for a residual. */
    void rightHandSide(double[] value, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = term[i] > scales[i] ? ProximalSystem.PINNED * value[i] : value[i];
        }
    }

    /** Writes the projection of the point that a share of a step leads to. */
    void move(double[] from, double length, double[] direction, double[] to) {
        for (int i = 0; i < to.length; i++) {
            double x = length == 1 && term[i] > scales[i] ? bound(i) : from[i] + outside[i] + length * direction[i];
            to[i] = box.clamp(i, x);
            trialOutside[i] = x - to[i];
        }
    }

    /** Writes the residual of the step's equations at the point last moved to. */
    void residualAt(Iterate trial, double[] value) {
        extend(trial.value, trialOutside, value);
        restrict(trial.point, trialOutside, value);
    }

    /** Makes the point last moved to the iterate. Only full steps can cycle. */
    void accept(double length) {
        if (length < 1) {
            settling.reset();
        }
        double[] old = outside;
        outside = trialOutside;
        trialOutside = old;
    }

    private void extend(double[] value, double[] beyond, double[] out) {
        problem.system.jacobian().multiply(beyond, work);
        problem.vectors.combine(1, value, 1, work, out);
    }

    private void restrict(double[] point, double[] beyond, double[] value) {
        for (int i = 0; i < value.length; i++) {
            if (sides[i] != 0) {
                double gap = point[i] - bound(i) + beyond[i];
                value[i] = term[i] > scales[i] ? scales[i] * gap : value[i] + term[i] * gap;
            }
        }
    }

    private boolean isExact() {
        return penalty == ProximalSystem.PINNED;
    }

    private double bound(int i) {
        return box.facing(i, sides[i]);
    }
}
