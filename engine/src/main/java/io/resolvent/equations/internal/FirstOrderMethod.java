package io.resolvent.equations.internal;

import io.resolvent.newton.Iterate;
import io.resolvent.newton.SystemMethod;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.prox.BoxCone;
import io.resolvent.splitting.internal.Options;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.decomposition.Decompositions;
import io.resolvent.splitting.internal.decomposition.ForwardBackwardForward;
import java.util.Map;

/**
 * The extragradient method or Tseng's, on a system in a box. The point offered to the stopping test is the one between
 * the two half-steps: it lies in the box, and the method has evaluated the system there.
 */
public final class FirstOrderMethod implements SystemMethod {
    /** One step in so many is also searched for evidence against monotonicity, which costs an evaluation. */
    private static final int WATCH_PERIOD = 64;

    private final String name;
    private final Problem problem;
    private final ForwardBackwardForward step;
    private final Iterate current;
    private final Iterate trial;
    private int steps;

    public FirstOrderMethod(String name, boolean extragradient, Problem problem) {
        this.name = name;
        this.problem = problem;
        current = new Iterate(problem.size);
        trial = new Iterate(problem.size);
        MonotoneMap map = MonotoneMap.of(problem.size, (z, value) -> {
            if (!problem.system.evaluate(z, value)) {
                problem.vectors.fill(Double.NaN, value);
            }
        });
        BoxCone cone = new BoxCone(problem.box.lower, problem.box.upper);
        step = Decompositions.firstOrder(extragradient, map, cone, new Setup(Options.NONE, problem.workspace));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int defaultMaxIterations() {
        return 1_000_000;
    }

    @Override
    public int patience() {
        return 20_000;
    }

    @Override
    public void start(double[] z) {
        steps = 0;
        problem.project(z, current.point);
        problem.evaluate(current);
        step.start(new double[][] {current.point});
    }

    @Override
    public boolean advance() {
        if (!step.advance()) {
            return false;
        }
        problem.vectors.copy(step.certify().point[0], trial.point);
        if (steps++ % WATCH_PERIOD == 0) {
            problem.evaluateTrial(current, trial);
        } else {
            problem.vectors.copy(step.fieldAtPoint()[0], trial.value);
            trial.residual = problem.residualOf(trial);
        }
        current.swap(trial);
        return true;
    }

    @Override
    public Iterate candidate() {
        return current;
    }

    @Override
    public double stepSize() {
        return steps == 0 ? Double.NaN : step.certify().stepSize;
    }

    @Override
    public void describe(Map<String, String> details) {
        step.describe(details);
    }
}
