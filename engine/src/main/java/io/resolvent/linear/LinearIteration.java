package io.resolvent.linear;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.linear.ResidualCheck.Reading;
import io.resolvent.linear.internal.ShiftedMatrix;
import io.resolvent.linear.internal.selection.AdaptiveSolver;
import io.resolvent.linear.internal.selection.AdaptiveSolver.State;
import io.resolvent.solve.Settings;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Iterative refinement around an {@link AdaptiveSolver}, for one right-hand side after another. A round solves for the
 * correction that the true residual asks for; mostly one is enough. The caller's arrays always hold the best points.
 */
final class LinearIteration implements Iteration {
    private static final int STEPS_PER_SIDE = 100_000;

    /** A true residual costs a few steps, and bounds what a cancel loses. A monitor gets one at every step. */
    private static final int STEPS_BETWEEN_READINGS = 64;

    /** With no other method to turn to, the steps within which the residual must halve. Those of CG can stand for long. */
    private static final int PATIENCE = 5_000;

    /** A round aims this far under the tolerance, since its recurrence leaves rounding out; and never under the least. */
    private static final double SAFETY_FACTOR = 0.9;

    private static final double LEAST_TOLERANCE = 1e-16;

    /** The digits that a right-hand side is taken to need. */
    private static final double DIGITS = 10;

    private final Workspace workspace;
    private final VectorOps vectors;
    private final ShiftedMatrix matrix;
    private final RequestedStages request;
    private final boolean watched;
    private final AdaptiveSolver solver;
    private final ResidualCheck test;

    /** The point that this round corrects, and the corrected one. */
    private final double[] base;

    private final double[] trial;
    private final double[] work;
    private final Reading atBase = new Reading();
    private final Reading atTrial = new Reading();

    // What outlasts a solve: whether a stage is chosen, and for which values.
    private boolean selected;
    private boolean newValues;
    private boolean stale;
    private long sidesSolved;

    private double[][] b = {};
    private double[][] x = {};
    private Reading[] best = {};

    /** The worst of the right-hand sides from each one on, as they were at the start, and of those finished. */
    private int[] worstFrom = {};

    private int worstFinished;
    private int side;
    private @Nullable State round;
    private int steps;
    private double leastRatio;
    private double leastRemovable;
    private boolean retried;
    private @Nullable Diagnosis failure;

    LinearIteration(Workspace workspace, ShiftedMatrix matrix, RequestedStages request, Settings settings) {
        this.workspace = workspace;
        vectors = workspace.vectors();
        this.matrix = matrix;
        this.request = request;
        watched = settings.monitor().isPresent();
        solver = new AdaptiveSolver(workspace, matrix, request);
        if (request.insist()) {
            solver.setPatience(PATIENCE);
        }
        test = new ResidualCheck(workspace, matrix, settings);
        base = new double[matrix.size()];
        trial = new double[matrix.size()];
        work = new double[matrix.size()];
    }

    LinearIteration on(double[][] rightHandSides, double[][] solutions) {
        b = rightHandSides;
        x = solutions;
        return this;
    }

    void noteNewValues() {
        newValues = true;
    }

    @Override
    public String name() {
        return request.method.toString();
    }

    @Override
    public int defaultMaxIterations() {
        return (int) Math.min(Integer.MAX_VALUE, (long) STEPS_PER_SIDE * Math.max(1, b.length));
    }

    @Override
    public void start() {
        solver.resetCounts();
        test.refresh();
        failure = null;
        best = new Reading[b.length];
        worstFrom = new int[b.length + 1];
        worstFinished = worstFrom[b.length] = -1;
        for (side = b.length - 1; side >= 0; side--) {
            readStart();
            worstFrom[side] = worse(side, worstFrom[side + 1]);
        }
        openSide(0, true);
    }

    @Override
    public void step() {
        State state = round == null ? beginRound() : round;
        round = state == State.RUNNING ? solver.advance(work) : state;
        steps++;
    }

    @Override
    public void measure(Measurement measurement) {
        State state = round;
        if (state != null) {
            boolean due = watched || measurement.isRequired() || steps % STEPS_BETWEEN_READINGS == 0;
            if (state == State.RUNNING && !due) {
                return;
            }
            readTrial();
            if (best[side].ratio <= 1 || (state != State.RUNNING && !findsAnotherRound(state))) {
                finishSide(state);
            }
        }
        report(measurement);
    }

    @Override
    public void keep() {}

    @Override
    public void finish() {}

    @Override
    public void describe(Map<String, String> details) {
        solver.describe(details);
    }

    private void readStart() {
        workspace.team().checkpoint();
        best[side] = new Reading();
        test.setRightHandSide(b[side]);
        test.measure(x[side], best[side]);
        if (test.isWorseThanZero(best[side])) {
            vectors.fill(0, x[side]);
            test.measure(x[side], best[side]);
        }
    }

    /** Moves to the first right-hand side from this one on that is not solved. */
    private void openSide(int first, boolean firstIsMeasured) {
        for (side = first; side < b.length && best[side].ratio <= 1; side++) {
            worstFinished = worse(side, worstFinished);
        }
        round = null;
        retried = false;
        if (side < b.length) {
            vectors.copy(x[side], base);
            atBase.set(best[side]);
            if (!firstIsMeasured || side != first) {
                test.setRightHandSide(b[side]);
                test.measure(base, atBase);
            }
            leastRatio = atBase.ratio;
            leastRemovable = atBase.removable;
        }
    }

    private State beginRound() {
        steps = 0;
        if (selected && newValues) {
            selected = !solver.stage().needsSymmetry() || matrix.isSymmetric();
            solver.renew();
            stale = true;
        }
        newValues = false;
        if (!selected) {
            selected = solver.selectAnew();
            stale = false;
        }
        // What has been solved so far is the best guess of what is still to come.
        solver.expectDigits(DIGITS * (b.length - side + sidesSolved));
        State state =
                solver.begin(test.zeros, test.removable, work, Math.max(SAFETY_FACTOR / atBase.ratio, LEAST_TOLERANCE));
        return selected ? state : State.BROKEN;
    }

    private void readTrial() {
        solver.estimate(work, trial);
        vectors.axpy(1, base, trial);
        test.measure(trial, atTrial);
        if (atTrial.ratio < best[side].ratio) {
            best[side].set(atTrial);
            vectors.copy(trial, x[side]);
        }
    }

    /** Prepares another round if this one gained, or if there is another stage or a fresh set-up to try. */
    private boolean findsAnotherRound(State state) {
        round = null;
        if (state != State.INDEFINITE
                && (atTrial.ratio < leastRatio / 2 || atTrial.removable < leastRemovable / 2)
                && !test.isWorseThanZero(atTrial)) {
            leastRatio = Math.min(leastRatio, atTrial.ratio);
            leastRemovable = Math.min(leastRemovable, atTrial.removable);
            vectors.copy(trial, base);
            atBase.set(atTrial);
            return true;
        }
        if (!selected || test.isAtRounding(best[side])) {
            return false;
        }
        if (state != State.CONVERGED || !solver.leaveStage()) {
            if (retried || !(stale || (!request.insist() && !solver.stage().isDirect()))) {
                return false;
            }
            retried = true;
            selected = false;
            solver.setPatience(PATIENCE);
        }
        test.measure(base, atBase);
        return true;
    }

    private void finishSide(State state) {
        if (best[side].ratio <= 1) {
            sidesSolved++;
        } else {
            if (failure == null) {
                Diagnosis found = selected
                        ? Diagnosis.of(workspace, matrix, solver, state, test, best[side], trial)
                        : Diagnosis.ofMemory(workspace);
                failure = b.length == 1 ? found : found.ofSide(side);
            }
            selected = false;
        }
        worstFinished = worse(side, worstFinished);
        openSide(side + 1, false);
    }

    private void report(Measurement measurement) {
        int worst = side == b.length ? worstFinished : worse(side, worse(worstFinished, worstFrom[side + 1]));
        if (worst < 0) {
            measurement.reportResidual(0, 0);
            return;
        }
        measurement.reportResidual(best[worst].residual, best[worst].target);
        measurement.reportExcess(best[worst].ratio);
        if (best[worst].atRounding) {
            measurement.explainSolved(
                    "the residual is above the default tolerance, but down to the rounding of its terms");
        }
        if (side == b.length && failure != null) {
            measurement.conclude(failure.status(), failure.reason());
        }
    }

    /** Returns the one of two right-hand sides that is further from solved; −1 stands for none. */
    private int worse(int one, int other) {
        return one < 0 || (other >= 0 && best[other].ratio > best[one].ratio) ? other : one;
    }
}
