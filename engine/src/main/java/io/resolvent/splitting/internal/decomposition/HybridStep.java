package io.resolvent.splitting.internal.decomposition;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.BoundMetric;
import io.resolvent.proximal.internal.HybridUpdate;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.StepSize;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.PrimalDualMetric;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the methods of this package share. A method proposes a triple; if it fails the relative-error test, LPS09 (14) or
 * (16), the step size is halved and the method proposes again (SOL04 Remark 2.2). Then comes the update (15).
 */
abstract class HybridStep implements Step {
    final VectorOps vectors;

    /** The iterate. */
    final double[][] centre;

    final Triple triple;
    private final Team team;
    private final HybridUpdate update;
    private final @Nullable PrimalDualMetric schedule;
    private final StepRule rule;
    private final StepSize stepSize;

    HybridStep(Workspace workspace, BoundMetric[] metrics, @Nullable PrimalDualMetric schedule, StepRule rule) {
        this.schedule = schedule;
        this.rule = rule;
        vectors = workspace.vectors();
        team = workspace.team();
        update = new HybridUpdate(workspace, metrics);
        centre = update.centre;
        triple = new Triple(
                Arrays.stream(metrics).mapToInt(BoundMetric::dimension).toArray());
        stepSize = new StepSize(rule.searches() ? StepSize.SEARCHING : 1);
    }

    /** Forgets what earlier solves have left. The iterate is the start. */
    abstract void restart();

    /** Evaluates what depends on the iterate but not on the step size. */
    abstract void evaluateAtCentre();

    /** Writes the triple that this step size leads to from the iterate. */
    abstract void propose(double c);

    @Override
    public final void start(double[][] blocks) {
        update.start(blocks);
        if (schedule != null) {
            schedule.start(centre);
        }
        stepSize.start(rule.first());
        restart();
    }

    @Override
    public final boolean advance() {
        if (schedule != null) {
            schedule.update(centre);
        }
        evaluateAtCentre();
        while (!accepts(stepSize.value())) {
            team.checkpoint();
            if (!stepSize.shrink()) {
                return false;
            }
        }
        if (projects()) {
            update.project(triple, rule.relaxation());
        } else {
            update.extragradient(triple);
        }
        stepSize.grow();
        return true;
    }

    @Override
    public final Triple certify() {
        return triple;
    }

    @Override
    public final double[][] iterate() {
        return centre;
    }

    @Override
    public final void resume() {
        restart();
    }

    @Override
    public final int[] sizes() {
        return triple.sizes();
    }

    @Override
    public final void describe(Map<String, String> details) {
        if (schedule != null) {
            schedule.describe(details);
        }
        details.put("rejected steps", Integer.toString(stepSize.rejections()));
    }

    private boolean accepts(double c) {
        triple.stepSize = c;
        propose(c);
        return projects()
                ? update.allowsProjection(triple, rule.sigma())
                : update.allowsExtragradient(triple, rule.sigma());
    }

    private boolean projects() {
        return rule.relaxation() != StepRule.EXTRAGRADIENT;
    }
}
