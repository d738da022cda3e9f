package io.resolvent.newton;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.solve.Status;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What every method for a {@link NonlinearSystem} needs besides its step: the caller's array, the best point, and a
 * verdict when the residual stops falling. Only residuals from a true evaluation are ever reported.
 */
public abstract class SystemIteration implements Iteration {
    /** A residual counts as progress if it is below this share of the last one that did. */
    private static final double PROGRESS = 0.999;

    protected final NonlinearSystem system;
    protected final VectorOps vectors;

    /** The point that the method stands on. */
    protected final Iterate current;

    private final Team team;
    private final MonotonicityWatch watch;
    private final int patience;
    private final double[] best;
    private double[] answer = {};
    private double target;
    private double milestone;
    private int milestoneIteration;
    private @Nullable String failure;

    /** Sets up a method that gives up after {@code patience} iterations without progress. */
    protected SystemIteration(Workspace workspace, NonlinearSystem system, int patience) {
        this.system = system;
        this.patience = patience;
        vectors = workspace.vectors();
        team = workspace.team();
        watch = new MonotonicityWatch(vectors, system.jacobian());
        current = new Iterate(system.size());
        best = new double[system.size()];
    }

    /** Points the next solve at the caller's array, which holds the start and gets the answer. */
    public final Iteration from(double[] z, double target) {
        answer = z;
        this.target = target;
        return this;
    }

    @Override
    public final void start() {
        failure = null;
        milestone = Double.POSITIVE_INFINITY;
        milestoneIteration = 0;
        watch.reset();
        vectors.copy(answer, current.point);
        restart();
    }

    @Override
    public final void measure(Measurement measurement) {
        double residual = candidate().residual;
        measurement.reportResidual(residual, target);
        measurement.reportStepSize(stepSize());
        if (residual < PROGRESS * milestone) {
            milestone = residual;
            milestoneIteration = measurement.iteration();
        } else if (isOnDetour()) {
            milestoneIteration++;
        }
        if (milestone == Double.POSITIVE_INFINITY) {
            measurement.conclude(Status.NUMERICAL_FAILURE, "F has no finite value at the start");
        } else if (failure != null) {
            conclude(measurement, failure);
        } else if (measurement.iteration() - milestoneIteration >= patience) {
            conclude(measurement, "the residual has stopped falling: there may be no solution within the tolerance");
        }
    }

    @Override
    public final void keep() {
        vectors.copy(candidate().point, best);
    }

    @Override
    public final void finish() {
        System.arraycopy(best, 0, answer, 0, best.length);
    }

    /** Forgets an earlier solve, and evaluates {@link #current}, whose point is the caller's start. */
    protected abstract void restart();

    /** Returns the proximal parameter, for the monitor. */
    protected abstract double stepSize();

    /** Returns the evaluated point that is offered to the stopping test. */
    protected Iterate candidate() {
        return current;
    }

    /** Returns the residual of a point at which the system has a finite value. */
    protected double residualOf(Iterate iterate) {
        return vectors.norm(iterate.value);
    }

    /** Returns the residual at which the solve ends. */
    protected final double target() {
        return target;
    }

    /** Fills in the value and the residual at an iterate's point, and returns whether they are finite. */
    protected final boolean evaluate(Iterate iterate) {
        boolean inside = system.evaluate(iterate.point, iterate.value);
        iterate.residual = inside ? residualOf(iterate) : Double.POSITIVE_INFINITY;
        return Double.isFinite(iterate.residual);
    }

    /** Evaluates a point that a step from {@link #current} leads to, and notes it if the pair is not monotone. */
    protected final boolean evaluateTrial(Iterate trial) {
        team.checkpoint();
        boolean finite = evaluate(trial);
        // Evidence is wanted only to explain a failure, so a step that goes well is not examined.
        if (finite && trial.residual > current.residual / 2) {
            watch.compare(current, trial);
        }
        return finite;
    }

    /** Returns whether two of the points met so far show that the system is not monotone. */
    protected final boolean isKnownNotMonotone() {
        return watch.sawDecrease();
    }

    /** Returns whether the Jacobian last evaluated shows that no scaling of the rows makes the system monotone. */
    protected final boolean isBeyondScaling() {
        return watch.hasNegativeMinor();
    }

    /** Returns the point of least residual so far, to be read only. */
    protected final double[] best() {
        return best;
    }

    /** Returns whether the method is on a detour, whose iterations do not try its patience. */
    protected boolean isOnDetour() {
        return false;
    }

    /** Ends the solve at the next measurement, unless that finds it solved. */
    protected final void giveUp(String reason) {
        failure = reason;
    }

    private void conclude(Measurement measurement, String reason) {
        Optional<String> evidence = watch.evidence();
        if (evidence.isPresent()) {
            measurement.conclude(
                    Status.NOT_MONOTONE, "no solution was found, and F is not monotone: " + evidence.get());
        } else {
            measurement.conclude(Status.NUMERICAL_FAILURE, reason);
        }
    }
}
