package io.resolvent.proximal.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.Metric;
import io.resolvent.metric.internal.BoundMetric;
import io.resolvent.metric.internal.ChangeBudget;
import io.resolvent.proximal.Subproblem;
import io.resolvent.solve.internal.Checks;
import java.util.Map;

/**
 * The general step: change the metric, have an oracle solve {@code 0 ∈ c T(y) + M (y − z)} until a relative-error test
 * holds, and update {@code z}.
 *
 * <p>With the projection it is VMHIPPM (PLS08 Alg. 3.1, whose M is the inverse of ours). With the extragradient update
 * it is HPE (MS13 §2.2, PLS08 Prop. 3.1), or VM-HPE (GAM17 §2) when the oracle offers the update itself.
 */
public final class HybridProximalStep implements Step, Subproblem {
    private final BoundOracle oracle;
    private final BoundMetric metric;
    private final HybridParameters parameters;
    private final Workspace workspace;
    private final VectorOps vectors;
    private final ChangeBudget budget;
    private final StepSize stepSize;
    private final HybridUpdate update;
    private final Triple triple;
    private final double[] difference;
    private final double[] offeredNext;
    private Verdict verdict = Verdict.REJECTED;
    private double offeredSlack;
    private double lastSlack;
    private int iteration;

    private enum Verdict {
        REJECTED,
        VALUE_ACCEPTED,
        UPDATE_ACCEPTED
    }

    public HybridProximalStep(
            BoundOracle oracle, BoundMetric metric, HybridParameters parameters, Workspace workspace) {
        this.oracle = oracle;
        this.metric = metric;
        this.parameters = parameters;
        this.workspace = workspace;
        vectors = workspace.vectors();
        budget = new ChangeBudget(parameters.changeBound(), Double.POSITIVE_INFINITY);
        stepSize = new StepSize(parameters.stepGrowth());
        update = new HybridUpdate(workspace, metric);
        triple = new Triple(metric.dimension());
        difference = new double[metric.dimension()];
        offeredNext = new double[metric.dimension()];
    }

    @Override
    public void start(double[][] blocks) {
        update.start(blocks);
        oracle.reset();
        budget.reset();
        stepSize.start(parameters.stepSize());
        lastSlack = parameters.initialSlack();
        iteration = 0;
    }

    @Override
    public boolean advance() {
        budget.charge(metric.update(iteration++, centre(), budget.limit()));
        while (!solveSubproblem()) {
            if (!stepSize.shrink()) {
                return false;
            }
        }
        if (verdict == Verdict.UPDATE_ACCEPTED) {
            vectors.copy(offeredNext, centre());
            lastSlack = offeredSlack;
        } else if (parameters.projects()) {
            update.project(triple, parameters.relaxation());
        } else {
            update.extragradient(triple);
        }
        stepSize.grow();
        return true;
    }

    private boolean solveSubproblem() {
        verdict = Verdict.REJECTED;
        triple.stepSize = stepSize.value();
        oracle.solve(this);
        workspace.team().checkpoint();
        return verdict != Verdict.REJECTED;
    }

    @Override
    public boolean offer(double[] point, double[] value, double epsilon) {
        if (!metric.isDefinite()) {
            throw new IllegalArgumentException("a semidefinite metric has no inverse: use offerUpdate");
        }
        take(point, "epsilon", epsilon);
        vectors.copy(Checks.length("the value", value, difference.length), triple.value[0]);
        triple.epsilon = epsilon;
        boolean holds = parameters.projects()
                ? update.allowsProjection(triple, parameters.errorTolerance())
                : update.allowsExtragradient(triple, parameters.errorTolerance());
        verdict = holds ? Verdict.VALUE_ACCEPTED : Verdict.REJECTED;
        return holds;
    }

    @Override
    public boolean offerUpdate(double[] point, double[] next, double slack) {
        if (parameters.projects()) {
            throw new IllegalArgumentException("a projection method finds the next iterate itself: use offer");
        }
        take(point, "the slack", slack);
        vectors.copy(Checks.length("the next iterate", next, difference.length), offeredNext);
        offeredSlack = slack;
        vectors.combine(1 / triple.stepSize, centre(), -1 / triple.stepSize, next, difference);
        metric.apply(difference, triple.value[0]);
        triple.epsilon = 0;
        boolean holds = RelativeError.allowsWithSlack(
                squaredDistance(next, point),
                slack,
                squaredDistance(centre(), point),
                lastSlack,
                parameters.errorTolerance());
        verdict = holds ? Verdict.UPDATE_ACCEPTED : Verdict.REJECTED;
        return holds;
    }

    /** A NaN allowance is let through, to fail the test like any other. */
    private void take(double[] point, String name, double allowance) {
        workspace.team().checkpoint();
        if (allowance < 0) {
            throw new IllegalArgumentException(name + " must be at least 0, not " + allowance);
        }
        vectors.copy(Checks.length("the point", point, difference.length), triple.point[0]);
    }

    private double squaredDistance(double[] x, double[] y) {
        vectors.combine(1, x, -1, y, difference);
        return metric.squaredNorm(difference);
    }

    @Override
    public double[] centre() {
        return update.centre[0];
    }

    @Override
    public double stepSize() {
        return stepSize.value();
    }

    @Override
    public Metric metric() {
        return metric;
    }

    @Override
    public Triple certify() {
        return triple;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("rejected steps", Integer.toString(stepSize.rejections()));
    }
}
