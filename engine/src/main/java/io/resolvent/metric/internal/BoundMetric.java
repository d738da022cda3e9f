package io.resolvent.metric.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.metric.Metric;

/** A metric that belongs to one solver: it allocates nothing, and its {@link #update} keeps within the limit. */
public interface BoundMetric extends Metric {
    /** Returns {@code x'M x}. */
    double squaredNorm(double[] x);

    /** Returns {@code v'M⁻¹v}. */
    double dualSquaredNorm(double[] v);

    /** Subtracts {@code length M⁻¹v} from the point. {@code v} is what {@link #dualSquaredNorm} saw last. */
    void descend(double length, double[] v, double[] point);

    /** Gives a metric its work arrays. */
    static BoundMetric of(Metric metric, Workspace workspace) {
        if (metric instanceof DiagonalMetric diagonal) {
            return new Weights(diagonal, workspace);
        }
        if (metric instanceof BlockMetric block) {
            return new GuardedMetric(
                    new BoundBlocks(block.blocks().stream()
                            .map(part -> of(part, workspace))
                            .toList()),
                    workspace);
        }
        return new GuardedMetric(metric, workspace);
    }
}
