package io.resolvent.splitting.internal.decomposition;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.proximal.internal.MetricResolvent;
import io.resolvent.proximal.internal.Triple;

/**
 * Tseng's modified forward-backward splitting for {@code 0 ∈ G(y) + H(y)}, which is HPDM with no {@code x} (SOL04 §3.2).
 *
 * <pre>
 * ŷ  = (I + c H)⁻¹ (y − c G(y))
 * y⁺ = ŷ − c (G(ŷ) − G(y))                         (3.45)
 * </pre>
 *
 * <p>{@code G} is continuous and monotone, and {@code H} is any maximal monotone operator, in one block or several.
 */
public class ForwardBackwardForward extends HybridStep {
    /** {@code G(ŷ)}. */
    final double[][] atPoint;

    private final VariationalProblem problem;
    private final double[][] atCentre;

    ForwardBackwardForward(Workspace workspace, VariationalProblem problem) {
        super(workspace, problem.metrics().blocks(), problem.metrics().schedule(), problem.rule());
        this.problem = problem;
        atCentre = Triple.blocks(sizes());
        atPoint = Triple.blocks(sizes());
    }

    /** Returns {@code G} at the point of the last triple; read only. */
    public final double[][] fieldAtPoint() {
        return atPoint;
    }

    @Override
    void restart() {
        for (MetricResolvent resolvent : problem.resolvents()) {
            resolvent.reset();
        }
    }

    /** The iterate may leave the domain of {@code H}. If {@code G} has no value there, it is brought back (Remark 2.3). */
    @Override
    final void evaluateAtCentre() {
        problem.field().accept(centre, atCentre);
        if (Double.isFinite(Triple.norm(vectors, atCentre))) {
            return;
        }
        for (int b = 0; b < centre.length; b++) {
            vectors.fill(0, atCentre[b]);
            problem.resolvents()[b].solve(
                    problem.rule().first(), centre[b], atCentre[b], triple.point[b], triple.value[b]);
        }
        Triple.copy(vectors, triple.point, centre);
        problem.field().accept(centre, atCentre);
    }

    @Override
    void propose(double c) {
        triple.epsilon = 0;
        for (int b = 0; b < centre.length; b++) {
            triple.epsilon +=
                    problem.resolvents()[b].solve(c, centre[b], atCentre[b], triple.point[b], triple.value[b]);
        }
        problem.field().accept(triple.point, atPoint);
        for (int b = 0; b < centre.length; b++) {
            vectors.axpy(1, atPoint[b], triple.value[b]);
        }
    }
}
