package io.resolvent.metric.internal;

import io.resolvent.metric.Metric;
import java.util.Arrays;
import java.util.List;

/** The description of a block-diagonal metric. Calling it directly allocates; a solver runs {@link BoundBlocks}. */
public record BlockMetric(List<Metric> blocks) implements Metric {
    /** Returns the metric of these blocks. Constant diagonal ones become one diagonal, which more methods can take. */
    public static Metric of(List<Metric> blocks) {
        if (!blocks.stream().allMatch(block -> block instanceof DiagonalMetric diagonal && diagonal.rule() == null)) {
            return new BlockMetric(blocks);
        }
        double[] weights = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(((DiagonalMetric) block).weights()))
                .toArray();
        return new DiagonalMetric(weights, null);
    }

    @Override
    public int dimension() {
        return blocks.stream().mapToInt(Metric::dimension).sum();
    }

    @Override
    public void apply(double[] x, double[] out) {
        new BoundBlocks(blocks).apply(x, out);
    }

    @Override
    public void applyInverse(double[] x, double[] out) {
        new BoundBlocks(blocks).applyInverse(x, out);
    }

    @Override
    public boolean isDefinite() {
        return blocks.stream().allMatch(Metric::isDefinite);
    }
}
