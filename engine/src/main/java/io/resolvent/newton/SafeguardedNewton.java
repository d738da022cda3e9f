package io.resolvent.newton;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.linear.AdaptiveSolver;
import io.resolvent.proximal.internal.RelativeError;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A proximal point method in a diagonal metric {@code D}, whose subproblems {@code G(y) = F(y) + D (y − z) / c = 0} are
 * solved by inexact Newton steps with a line search. After each such step, the centre {@code z}
 *
 * <ul>
 *   <li>moves to {@code y}, and {@code c} grows, if that has halved the record residual;
 *   <li>or else takes the extragradient step {@code z − c D⁻¹ F(y)}, and {@code c} grows, if the relative-error test holds;
 *   <li>or else stays, and {@code c} shrinks if the line search had to cut the step.
 * </ul>
 *
 * <p>Either the record falls geometrically, or from some point on the metric is fixed and this is the hybrid proximal
 * extragradient method, which converges on any monotone problem that has a solution. {@code D} holds the scales of the
 * Jacobian's rows and {@code c} starts large, so where Newton's method works the steps are Newton's, and end superlinearly.
 */
public final class SafeguardedNewton extends SystemIteration {
    private static final double FIRST_STEP_SIZE = 1e12;
    private static final double LARGEST_STEP_SIZE = 1e16;
    private static final double GROWTH = 10;
    private static final double ERROR_TOLERANCE = 0.9;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MAX_CUTS = 40;
    private static final int PATIENCE = 50;

    private final AdaptiveSolver linearSolver;
    private final Meter searchMeter;
    private final @Nullable StepBender bender;
    private final ForcingTerm forcing;
    private final Iterate trial;
    private final double[] centre;
    private final double[] metric;
    private final double[] shift;
    private final double[] defect;
    private final double[] direction;
    private double stepSize;
    private double record;
    private int extragradientSteps;

    public SafeguardedNewton(Workspace workspace, NonlinearSystem system, AdaptiveSolver linearSolver) {
        super(workspace, system, PATIENCE);
        this.linearSolver = linearSolver;
        searchMeter = workspace.profiler().phase("line search");
        trial = new Iterate(system.size());
        centre = new double[system.size()];
        metric = new double[system.size()];
        shift = new double[system.size()];
        defect = new double[system.size()];
        direction = new double[system.size()];
        boolean linear = system instanceof SemilinearSystem semilinear && semilinear.isLinear();
        forcing = new ForcingTerm(linear);
        bender = !linear && system instanceof SemilinearSystem semilinear
                ? new StepBender(workspace, semilinear, shift, direction)
                : null;
    }

    @Override
    public void step() {
        vectors.scale(1 / stepSize, metric, shift);
        double defectNorm = defectAt(current);
        findDirection(defectNorm);
        long started = searchMeter.start();
        double length = search(defectNorm);
        searchMeter.stop(started);
        if (length > 0) {
            forcing.observe(current.residual, trial.residual, length);
            current.swap(trial);
        }
        if (current.residual > target()) {
            system.linearize(current.point, current.value);
            updateSubproblem(length, defectNorm);
        }
    }

    private void findDirection(double defectNorm) {
        linearSolver.expectDigits(ForcingTerm.digitsAhead(current.residual, target()));
        // A direction short of its tolerance is still worth a search, which cuts it if it is poor.
        linearSolver.solve(shift, defect, direction, forcing.tolerance(defectNorm, target()));
        vectors.scale(-1, direction, direction);
    }

    /** Leaves in the trial a point that lowers {@code ‖G‖}, and returns its share of the step, or 0 if there is none. */
    private double search(double defectNorm) {
        if (bender != null && bender.step(current.point, trial.point) && trialDefect() <= defectNorm * 0.9) {
            return 1;
        }
        double length = 1;
        for (int cuts = 0; cuts < MAX_CUTS; cuts++) {
            vectors.combine(1, current.point, length, direction, trial.point);
            double ratio = trialDefect() / defectNorm;
            if (ratio < 1 - SUFFICIENT_DECREASE * length || trial.residual <= target()) {
                return length;
            }
            if (ratio == 1) {
                return 0;
            }
            // The least point of the parabola that ‖G‖² would follow, kept within a safe range.
            double cut = length / (ratio * ratio - 1 + 2 * length);
            length *= cut > 0.1 ? Math.min(cut, 0.5) : 0.1;
        }
        return 0;
    }

    private void updateSubproblem(double length, double defectNorm) {
        if (current.residual <= record / 2) {
            recentre();
            growStepSize();
        } else if (errorTestHolds()) {
            vectors.divide(current.value, shift, direction);
            vectors.axpy(-1, direction, centre);
            extragradientSteps++;
            growStepSize();
        } else if (length < 0.5) {
            shrinkStepSize(length, defectNorm);
            if (current.residual <= 0.999 * record) {
                recentre();
            }
        }
    }

    /** In the metric {@code D / c}, the subproblem's error is {@code c D⁻¹ G(y)}. */
    private boolean errorTestHolds() {
        defectAt(current);
        vectors.divide(defect, shift, trial.value);
        double error = vectors.dot(defect, trial.value);
        vectors.combine(1, current.point, -1, centre, trial.point);
        double displacement = vectors.weightedDot(shift, trial.point, trial.point);
        return RelativeError.allowsExtragradient(error, 0, displacement, ERROR_TOLERANCE);
    }

    private void growStepSize() {
        stepSize = Math.min(GROWTH * stepSize, LARGEST_STEP_SIZE);
    }

    /** Aims at the step size at which the proximal term would have shortened the step as the search did. */
    private void shrinkStepSize(double length, double defectNorm) {
        vectors.multiply(metric, direction, trial.point);
        double fitting = GROWTH * length * vectors.norm(trial.point) / defectNorm;
        stepSize = fitting > 0 ? Math.min(stepSize / 4, Math.max(1, fitting)) : stepSize / 100;
    }

    private void recentre() {
        record = current.residual;
        vectors.copy(current.point, centre);
        system.jacobian().rowScales(metric);
    }

    private double trialDefect() {
        return evaluateTrial(trial) ? defectAt(trial) : Double.POSITIVE_INFINITY;
    }

    /** Writes {@code G} at an evaluated point to the defect, and returns its norm. */
    private double defectAt(Iterate iterate) {
        vectors.combine(1, iterate.point, -1, centre, defect);
        vectors.multiplyAdd(1, shift, defect, iterate.value, defect);
        return vectors.norm(defect);
    }

    @Override
    protected void restart() {
        stepSize = FIRST_STEP_SIZE;
        extragradientSteps = 0;
        forcing.reset();
        if (evaluate(current) || retreatFromOverflow()) {
            system.linearize(current.point, current.value);
            recentre();
        }
        linearSolver.reset();
    }

    /** A start so far out that {@code F} overflows is drawn towards the origin, by ever larger factors. */
    private boolean retreatFromOverflow() {
        vectors.copy(current.point, centre);
        for (double share = 0.5; share > 0; share *= share) {
            vectors.scale(share, centre, current.point);
            if (evaluate(current)) {
                return true;
            }
        }
        vectors.copy(centre, current.point);
        return false;
    }

    @Override
    protected double stepSize() {
        return stepSize;
    }

    @Override
    public String name() {
        return "safeguarded-newton";
    }

    @Override
    public int defaultMaxIterations() {
        return 500;
    }

    @Override
    public void describe(Map<String, String> details) {
        linearSolver.describe(details);
        details.put("extragradient steps", Integer.toString(extragradientSteps));
    }
}
