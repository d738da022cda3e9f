package io.resolvent.equations;

import io.resolvent.equations.internal.AutomaticMethod;
import io.resolvent.equations.internal.EquationIteration;
import io.resolvent.equations.internal.FirstOrderMethod;
import io.resolvent.equations.internal.Problem;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.linear.internal.ShiftedMatrix;
import io.resolvent.linear.internal.ShiftedSolver;
import io.resolvent.linear.internal.krylov.NormalEquations;
import io.resolvent.linear.internal.selection.AdaptiveSolver;
import io.resolvent.linear.internal.selection.Preference;
import io.resolvent.metric.internal.GerschgorinMetric;
import io.resolvent.newton.FixedMetricNewton;
import io.resolvent.newton.NonlinearSystem;
import io.resolvent.newton.SemilinearSystem;
import io.resolvent.newton.SystemMethod;
import io.resolvent.newton.VariableMetricNewton;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Solver;
import io.resolvent.solve.internal.Box;
import io.resolvent.solve.internal.Checks;
import io.resolvent.solve.internal.Driver;
import java.util.Optional;

/**
 * Solves {@link Equations}, once or many times.
 *
 * <p>It stops when {@code ‖z − clamp(z − F(z) + b)‖₂ ≤ tolerance + relativeTolerance · ‖b‖₂}, which without bounds is a
 * test on {@code ‖F(z) − b‖₂}, and each entry also passes in its own units. The absolute part shrinks with data that
 * are below 1. With no tolerance set, a residual that is down to rounding, and below {@code 1e-6 ‖b‖₂}, passes too.
 *
 * <p>The tolerances are 1e-7 and 1e-10 unless set, and the iterations are limited to 1,000 for
 * {@link EquationMethod#AUTO}, 10,000 for the other Newton methods and a million for the first-order ones.
 *
 * <p>Updates keep the orderings and the work arrays. The answer depends only on the problem as it now stands and on the
 * start, never on earlier solves.
 */
public final class EquationSolver implements Solver {
    private final Driver driver;
    private final EquationMethod method;
    private final double[] rightHandSide;
    private final Box box;
    private final NonlinearSystem system;
    private EquationIteration iteration;

    /** Sets up {@link EquationMethod#AUTO} for a problem. */
    public EquationSolver(Equations problem, Settings settings) {
        this(problem, EquationMethod.AUTO, settings);
    }

    /**
     * Sets up a method for a problem.
     *
     * @throws IllegalArgumentException if the method does not take this kind of problem
     */
    public EquationSolver(Equations problem, EquationMethod method, Settings settings) {
        this.method = method;
        rightHandSide = problem.rightHandSide();
        driver = new Driver(settings);
        Workspace workspace = driver.workspace();
        box = new Box(problem.size());
        setBounds(problem.lowerBounds(), problem.upperBounds());
        system = driver.setUp(() -> problem.leftHandSide().open(workspace, rightHandSide));
        iteration = driver.setUp(() -> newIteration(problem.hasBounds()));
    }

    /**
     * Solves the problem.
     *
     * @param z the start on entry; on return the answer, or the best point found, exactly inside the bounds
     * @throws IllegalArgumentException if {@code z} has the wrong length, or an entry that is not finite
     */
    public Result solve(double[] z) {
        return driver.solve(() -> iteration.from(Checks.finite("z", z, system.size())));
    }

    /**
     * Returns the proof, if the last solve ended as {@code INFEASIBLE}: a direction {@code d} that never leaves the
     * bounds, with {@code d'(F(z) − b) < 0} for every {@code z} within them. At a solution that would be at least 0.
     */
    public Optional<double[]> certificate() {
        return iteration.certificate();
    }

    /** Replaces {@code b}, which for a linear complementarity problem is {@code −q}. */
    public void updateRightHandSide(double[] b) {
        driver.update(() -> System.arraycopy(Checks.finite("b", b, system.size()), 0, rightHandSide, 0, b.length));
    }

    /**
     * Replaces the bounds.
     *
     * @throws IllegalArgumentException if a lower bound is above its upper one, or the method takes no bounds
     */
    public void updateBounds(double[] lower, double[] upper) {
        driver.update(() -> {
            Checks.bounds("lower", lower, "upper", upper, system.size());
            boolean bounded = Equations.hasBounds(lower, upper);
            if (bounded != Equations.hasBounds(box.lower, box.upper)) {
                iteration = newIteration(bounded);
            }
            setBounds(lower, upper);
        });
    }

    /**
     * Replaces the values of the matrix of a semilinear or a linear complementarity problem.
     *
     * @throws IllegalArgumentException if the pattern differs, or the problem has no matrix
     */
    public void updateMatrix(CsrMatrix matrix) {
        driver.update(() -> {
            if (!(system instanceof SemilinearSystem)) {
                throw new IllegalArgumentException("this problem is given by a map, and has no matrix to update");
            }
            system.jacobian()
                    .update(Checks.samePattern(
                            "matrix", matrix, system.jacobian().matrix()));
        });
    }

    @Override
    public void cancel() {
        driver.cancel();
    }

    @Override
    public void close() {
        driver.close();
    }

    private void setBounds(double[] lower, double[] upper) {
        System.arraycopy(lower, 0, box.lower, 0, lower.length);
        System.arraycopy(upper, 0, box.upper, 0, upper.length);
    }

    private EquationIteration newIteration(boolean bounded) {
        requireFit(bounded);
        Problem problem = new Problem(driver.workspace(), system, rightHandSide, box, bounded);
        return new EquationIteration(problem, driver.settings(), newMethod(problem));
    }

    private SystemMethod newMethod(Problem problem) {
        Workspace workspace = driver.workspace();
        ShiftedMatrix jacobian = system.jacobian();
        return switch (method) {
            case AUTO -> new AutomaticMethod(problem);
            case VMNPM -> variableMetric(problem, GerschgorinMetric.iterative(workspace, jacobian));
            case VMNPM_CHOLESKY -> variableMetric(problem, GerschgorinMetric.factored(workspace, jacobian));
            case NPM -> fixedMetric(problem, new AdaptiveSolver(workspace, jacobian, Preference.GMRES));
            case NPM_DIRECT -> fixedMetric(problem, new AdaptiveSolver(workspace, jacobian, Preference.DIRECT));
            case NPM_NORMAL_CG -> fixedMetric(problem, new NormalEquations(workspace, jacobian));
            case EXTRAGRADIENT, FORWARD_BACKWARD_FORWARD ->
                new FirstOrderMethod(method.toString(), method == EquationMethod.EXTRAGRADIENT, problem);
        };
    }

    private SystemMethod variableMetric(Problem problem, GerschgorinMetric metric) {
        return new VariableMetricNewton(method.toString(), driver.workspace(), system, problem, metric);
    }

    private SystemMethod fixedMetric(Problem problem, ShiftedSolver linearSolver) {
        return new FixedMetricNewton(method.toString(), driver.workspace(), system, problem, linearSolver);
    }

    private void requireFit(boolean bounded) {
        if (method == EquationMethod.EXTRAGRADIENT || method == EquationMethod.FORWARD_BACKWARD_FORWARD) {
            return;
        }
        if (bounded && method != EquationMethod.AUTO) {
            throw new IllegalArgumentException(
                    method + " takes no bounds; choose auto, extragradient or forward-backward-forward");
        }
        boolean needsEntries = method != EquationMethod.AUTO && method != EquationMethod.NPM;
        if (needsEntries && !system.jacobian().hasEntries()) {
            throw new IllegalArgumentException(
                    method + " needs the Jacobian's pattern; give one, or choose auto or npm");
        }
    }
}
