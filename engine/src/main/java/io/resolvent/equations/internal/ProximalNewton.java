package io.resolvent.equations.internal;

import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.newton.Iterate;
import io.resolvent.newton.SemilinearSystem;
import io.resolvent.solve.internal.Stagnation;
import org.jspecify.annotations.Nullable;

/**
 * Inexact Newton steps with a line search on {@code G(y) = F(y) + D (y − z) / c = 0}, where {@code z} is the iterate and
 * {@code D} holds the scales of the Jacobian's rows; with bounds, on the equations that an {@link ActiveSet} makes of it.
 * The step size {@code c} starts large, grows with each full step and shrinks where the search cuts deeply. So where
 * Newton's method works the steps are Newton's, and a singular Jacobian does no harm.
 */
final class ProximalNewton {
    /** Leaves a Newton step as it is to twelve digits, and a factorisation without pivoting four. */
    static final double FIRST_STEP_SIZE = 1e12;

    private static final double GROWTH = 10;

    /** A step that is cut to less than this share shrinks the step size. */
    private static final double SHORT = 0.2;

    /** So does a linear solve that misses its tolerance, by this factor. */
    private static final double INACCURATE = 1e-3;

    /** While few entries change sides, this keeps the error of a linear solve from choosing their sides. */
    private static final double SETTLING_TOLERANCE = 1e-6;

    /** Steps within which the residual must fall tenfold. */
    private static final int STEPS_FOR_A_DIGIT = 25;

    /** However steadily they gain, more steps than this are a crawl, as down an exponential. */
    private static final int MAX_STEPS = 100;

    final Iterate current;

    private final Problem problem;
    private final VectorOps vectors;
    private final ProximalSystem system;
    private final @Nullable ActiveSet activeSet;
    private final @Nullable NonlinearCorrection correction;
    private final LineSearch search;
    private final Meter searchMeter;
    private final ForcingTerm forcing;
    private final Stagnation digits = new Stagnation(0.1);
    private final Stagnation halving = new Stagnation(0.5);
    private final RangeTask raiseFlatRows = this::raiseFlatRows;
    private final Iterate trial;
    private final double[] value;
    private final double[] direction;
    private final double[] work;
    private double stepSize;
    private int steps;

    ProximalNewton(Problem problem, ProximalSystem system) {
        this.problem = problem;
        this.system = system;
        vectors = problem.vectors;
        current = new Iterate(problem.size);
        trial = new Iterate(problem.size);
        value = new double[problem.size];
        direction = new double[problem.size];
        work = new double[problem.size];
        activeSet = problem.bounded ? new ActiveSet(problem, system) : null;
        correction =
                !problem.bounded && !problem.system.isLinear() && problem.system instanceof SemilinearSystem semilinear
                        ? new NonlinearCorrection(problem.workspace, semilinear, system.shift, direction)
                        : null;
        search = new LineSearch(vectors, this::normAlongStep, value, direction);
        searchMeter = problem.workspace.profiler().phase("line search");
        forcing = new ForcingTerm(problem.system.isLinear());
    }

    /** Begins at {@link #current}, which has been evaluated. */
    void begin(double firstStepSize) {
        stepSize = firstStepSize;
        steps = 0;
        forcing.reset();
        digits.reset();
        halving.reset();
        if (activeSet != null) {
            activeSet.reset();
        }
        problem.system.linearize(current.point, current.value);
    }

    double stepSize() {
        return stepSize;
    }

    /** Takes a step, and returns false once the steps have stalled. */
    boolean step() {
        double norm = poseEquations();
        boolean accurate = findDirection(norm);
        vectors.multiply(system.scales, direction, work);
        double amplification = vectors.norm(work) / norm;
        if (isSingular(amplification, accurate)) {
            return false;
        }
        double length = searchAlongStep(norm);
        if (length > 0) {
            forcing.observe(current.residual, trial.residual, length);
            current.swap(trial);
            if (activeSet != null) {
                activeSet.accept(length);
            }
        }
        updateStepSize(length, amplification, accurate);
        boolean gaining = halving.observe(problem.unmetNorm) < Stagnation.FEW_STEPS;
        boolean cycling = activeSet != null && activeSet.isCycling() && !gaining;
        return digits.observe(problem.unmetNorm) < STEPS_FOR_A_DIGIT && steps < MAX_STEPS && !cycling;
    }

    /** Writes {@code G} at the iterate, and returns its norm. */
    private double poseEquations() {
        if (steps++ > 0) {
            problem.system.linearize(current.point, current.value);
        }
        problem.system.jacobian().rowScales(system.scales);
        problem.workspace.ranges().sum(problem.size, raiseFlatRows);
        if (activeSet == null) {
            vectors.copy(current.value, value);
        } else {
            activeSet.guess(current, value);
        }
        if (isPolishing()) {
            // The rows that pass would drown the others in the norm that the linear solver reduces.
            for (int i = 0; i < value.length; i++) {
                value[i] = problem.unmet[i] != 0 || (problem.bounded && system.term[i] > 0) ? value[i] : 0;
            }
        }
        return vectors.norm(value);
    }

    /** Returns whether the residual is within the tolerance, so that only some entries keep the solve going. */
    private boolean isPolishing() {
        return current.residual <= problem.tolerance;
    }

    /** A direction short of its tolerance is still worth a search, which cuts it if it is poor. */
    private boolean findDirection(double norm) {
        double tolerance = forcing.tolerance(isPolishing() ? current.residual : norm, problem.target);
        double digitsAhead = ForcingTerm.digitsAhead(current.residual, problem.target);
        if (activeSet != null) {
            tolerance = activeSet.isRough() ? ForcingTerm.FIRST : Math.min(tolerance, SETTLING_TOLERANCE);
            digitsAhead *= 2;
            activeSet.rightHandSide(value, work);
        }
        double limit = steps == 1 && correction != null ? correction.openingStepSize(current, system.scales) : stepSize;
        system.expectDigits(digitsAhead);
        boolean accurate =
                system.solve(Math.min(stepSize, limit), activeSet == null ? value : work, direction, tolerance);
        vectors.scale(-1, direction, direction);
        return accurate;
    }

    /**
     * Returns whether the linearised equations have no solution, so that only the proximal term limits the step. A
     * nonlinear map may curve back, but an affine one will not, and a guess of sides is then no guide to the next.
     */
    private boolean isSingular(double amplification, boolean accurate) {
        boolean unlimited = amplification > FIRST_STEP_SIZE / GROWTH;
        return !isPolishing()
                && (problem.bounded
                        ? unlimited || (!accurate && problem.system.jacobian().hasEntries())
                        : unlimited && problem.system.isLinear());
    }

    private double searchAlongStep(double norm) {
        long started = searchMeter.start();
        double slope = vectors.dot(value, direction);
        boolean full = (isPolishing() && normAlongStep(1) <= problem.tolerance)
                || (correction != null
                        && !forcing.isModelAccurate()
                        && correction.step(current.point, trial.point)
                        && normAtTrial() <= LineSearch.DECREASE * norm);
        double length = full ? 1 : search.run(norm, slope);
        searchMeter.stop(started);
        return length;
    }

    private double normAlongStep(double length) {
        if (activeSet == null) {
            vectors.combine(1, current.point, length, direction, trial.point);
            return normAtTrial();
        }
        activeSet.move(current.point, length, direction, trial.point);
        if (!problem.evaluateTrial(current, trial)) {
            return Double.POSITIVE_INFINITY;
        }
        activeSet.residualAt(trial, value);
        for (int i = 0; i < value.length; i++) {
            value[i] += system.term[i] > system.scales[i] ? 0 : length / stepSize * system.scales[i] * direction[i];
        }
        return vectors.norm(value);
    }

    private double normAtTrial() {
        if (!problem.evaluateTrial(current, trial)) {
            return Double.POSITIVE_INFINITY;
        }
        vectors.combine(1, trial.point, -1, current.point, value);
        vectors.multiplyAdd(1, system.shift, value, trial.value, value);
        return vectors.norm(value);
    }

    private void updateStepSize(double length, double amplification, boolean accurate) {
        if (length < SHORT) {
            // This is the step size at which the proximal term would have shortened the step as the search did.
            double fitting = length * amplification;
            stepSize = Math.min(stepSize / GROWTH, fitting > 0 ? Math.max(1, GROWTH * fitting) : stepSize);
        } else if (length == 1) {
            stepSize = Math.min(GROWTH * stepSize, 1 / Math.ulp(1.0));
        }
        // Elimination without pivoting is stable only with enough of a shift.
        stepSize *= accurate ? 1 : INACCURATE;
    }

    /** Where a row of the Jacobian all but vanishes, its scale would put no limit on the step. */
    private double raiseFlatRows(int from, int to) {
        for (int i = from; i < to; i++) {
            double secant = Math.abs(current.value[i]) / (1 + Math.abs(current.point[i]));
            system.scales[i] = secant > system.scales[i] ? secant : system.scales[i];
        }
        return 0;
    }
}
