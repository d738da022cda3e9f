package io.resolvent.newton;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.linear.AdaptiveSolver;
import io.resolvent.newton.SubproblemMethod.State;
import io.resolvent.proximal.internal.RelativeError;
import java.util.Map;

/**
 * A proximal Newton method for the variational inequality of a monotone {@code F} on a box, and so for linear and
 * nonlinear complementarity problems.
 *
 * <p>Each proximal step solves a {@link ProximalModel} at the centre {@code z}, by {@linkplain ActiveSetSteps
 * semismooth Newton steps}, or along a {@link SmoothingPath} if those get stuck. An iteration is one such step; it ends
 * at an estimate {@code y} inside the box, the only kind of point at which {@code F} is evaluated. When the model's own
 * error has come to dominate the residual at {@code y}, the centre
 *
 * <ul>
 *   <li>moves to {@code y}, and {@code c} grows, if that lowers the residual;
 *   <li>or else takes the extragradient step {@code clamp(z − c D⁻¹F(y))}, and {@code c} grows, if the relative-error
 *       test holds;
 *   <li>or else stays, and {@code c} shrinks.
 * </ul>
 *
 * <p>The first kind of move, which also renews the metric {@code D}, is allowed only a few times between two records of
 * the residual. So either the record falls geometrically, or from some point on this is the hybrid proximal
 * extragradient method in a fixed metric, which converges whenever there is a solution.
 */
public final class SemismoothNewton extends SystemIteration {
    private static final double FIRST_STEP_SIZE = 1e10;
    private static final double LARGEST_STEP_SIZE = 1e15;
    private static final double GROWTH = 10;
    private static final double ERROR_TOLERANCE = 0.9;

    /** The subproblem's residual is negligible below this share of the true one. */
    private static final double NEGLIGIBLE = 0.1;

    /** A move below this share of the centre is lost in its rounding. */
    private static final double LOST = 1e-14;

    private static final int PATIENCE = 100;

    private final Box box;
    private final AdaptiveSolver linearSolver;
    private final ProximalModel model;
    private final SubproblemMethod activeSet;
    private final SubproblemMethod smoothing;
    private final Headway headway = new Headway();
    private final Iterate estimate;
    private final Iterate corrected;
    private final double[] modelValue;
    private SubproblemMethod method;
    private double centreResidual;

    private boolean offersCentre;
    private int proximalSteps;
    private int smoothingSteps;

    public SemismoothNewton(Workspace workspace, NonlinearSystem system, Box box, AdaptiveSolver linearSolver) {
        super(workspace, system, PATIENCE);
        this.box = box;
        this.linearSolver = linearSolver;
        model = new ProximalModel(workspace, system.jacobian(), box, current, linearSolver);
        activeSet = new ActiveSetSteps(vectors, model);
        smoothing = new SmoothingPath(vectors, model);
        method = activeSet;
        estimate = new Iterate(system.size());
        corrected = new Iterate(system.size());
        modelValue = new double[system.size()];
    }

    @Override
    public void step() {
        smoothingSteps += method == smoothing ? 1 : 0;
        State state = method.step(estimate.point);
        box.project(estimate.point);
        double residual = evaluateTrial(estimate)
                ? model.scaledResidual(estimate.point, estimate.value)
                : Double.POSITIVE_INFINITY;
        offersCentre = false;
        if (estimate.residual <= target()) {
            return;
        }
        model.evaluate(estimate.point, modelValue);
        double inner = model.scaledResidual(estimate.point, modelValue);
        boolean accurate = state == State.SOLVED || inner <= NEGLIGIBLE * Math.min(residual, centreResidual);
        if (accurate || (state == State.STUCK && method == smoothing)) {
            judge(residual, state, accurate);
        } else if (state == State.STUCK) {
            begin(smoothing);
        }
    }

    /** Ends the proximal step at the estimate, unless only the subproblem's own error keeps it from the error test. */
    private void judge(double residual, State state, boolean accurate) {
        if (!accurate && headway.isStuckOnceTooOften()) {
            giveUp("the proximal subproblems could not be solved");
        }
        if (residual <= Headway.DECREASE * centreResidual && headway.takeFreeMove()) {
            moveTo(estimate, true);
        } else if (Double.isFinite(residual)
                && errorTestHolds(estimate.value, ERROR_TOLERANCE)
                && evaluateTrial(corrected)) {
            noteIfFutile(model.stepSize == LARGEST_STEP_SIZE);
            moveTo(corrected, false);
        } else if (state != State.ADVANCING || errorTestHolds(modelValue, ERROR_TOLERANCE / 2)) {
            shrinkStepSize();
        }
    }

    private void noteIfFutile(boolean futile) {
        if (futile && headway.isFutileOnceTooOften()) {
            giveUp("the steps no longer lower the residual: there may be no solution within the tolerance");
        }
    }

    /**
     * Leaves the extragradient point {@code w} in {@link #corrected}. With {@code v = D (z − w) / c} and {@code ε = (value
     * − v)'(y − w)}, v lies in the ε-enlargement at y of the map plus the box's normal cone, and the error is y − w.
     */
    private boolean errorTestHolds(double[] value, double tolerance) {
        double error = 0;
        double enlargement = 0;
        double move = 0;
        for (int i = 0; i < value.length; i++) {
            double scale = model.scales[i];
            double y = estimate.point[i];
            double free = current.point[i] - model.stepSize * value[i] / scale;
            double w = Math.min(Math.max(free, model.lower[i]), model.upper[i]);
            corrected.point[i] = w;
            error += scale * (y - w) * (y - w);
            enlargement += scale * (w - free) * (y - w);
            move += scale * (y - current.point[i]) * (y - current.point[i]);
        }
        return RelativeError.allowsExtragradient(error, enlargement, move, tolerance);
    }

    private void moveTo(Iterate next, boolean renewsMetric) {
        vectors.copy(next.point, current.point);
        vectors.copy(next.value, current.value);
        current.residual = next.residual;
        offersCentre = current.residual < estimate.residual;
        proximalSteps++;
        headway.observe(current.residual);
        model.stepSize = Math.min(GROWTH * model.stepSize, LARGEST_STEP_SIZE);
        linearize(renewsMetric);
    }

    private void linearize(boolean renewsMetric) {
        system.linearize(current.point, current.value);
        if (renewsMetric) {
            system.jacobian().rowScales(model.scales);
        }
        centreResidual = model.scaledResidual(current.point, current.value);
        begin(activeSet);
    }

    /** A step size far above the ratio of step to residual does not shape the step, so the cut starts from there. */
    private void shrinkStepSize() {
        double move = Math.sqrt(vectors.squaredDistance(estimate.point, current.point));
        noteIfFutile(move <= LOST * vectors.norm(current.point));
        double ratio = move / centreResidual;
        model.stepSize = ratio > 0 ? Math.min(model.stepSize, ratio) / 4 : model.stepSize / 100;
        begin(activeSet);
    }

    private void begin(SubproblemMethod next) {
        method = next;
        method.begin();
    }

    @Override
    protected void restart() {
        model.stepSize = FIRST_STEP_SIZE;
        offersCentre = true;

        proximalSteps = 0;
        smoothingSteps = 0;
        box.project(current.point);
        if (evaluate(current) || enterDomain()) {
            headway.reset(current.residual);
            linearize(true);
        }
        linearSolver.reset();
        linearSolver.expectDigits(40);
    }

    /** A start at which {@code F} overflows or is undefined is drawn towards a small point well inside the box. */
    private boolean enterDomain() {
        for (double share = 0.5; share > 0; share *= share) {
            for (int i = 0; i < model.size(); i++) {
                double anchor = model.inside(i, 0, 1);
                estimate.point[i] = anchor + share * (current.point[i] - anchor);
            }
            box.project(estimate.point);
            if (evaluate(estimate)) {
                current.swap(estimate);
                return true;
            }
        }
        return false;
    }

    @Override
    protected Iterate candidate() {
        return offersCentre ? current : estimate;
    }

    @Override
    protected double residualOf(Iterate iterate) {
        return box.naturalResidual(iterate.point, iterate.value);
    }

    @Override
    protected double stepSize() {
        return model.stepSize;
    }

    @Override
    public String name() {
        return "semismooth-newton";
    }

    @Override
    public int defaultMaxIterations() {
        return 500;
    }

    @Override
    public void describe(Map<String, String> details) {
        linearSolver.describe(details);
        details.put("proximal steps", Integer.toString(proximalSteps));
        details.put("smoothing steps", Integer.toString(smoothingSteps));
    }
}
