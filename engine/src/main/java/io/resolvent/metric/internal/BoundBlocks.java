package io.resolvent.metric.internal;

import io.resolvent.metric.Metric;
import java.util.List;

/** A block-diagonal metric with work arrays of its own, through which each block sees only its coordinates. */
final class BoundBlocks implements Metric {
    private final Metric[] blocks;
    private final double[][] inputs;
    private final double[][] outputs;
    private final int[] offsets;
    private final boolean definite;

    BoundBlocks(List<? extends Metric> parts) {
        blocks = parts.toArray(Metric[]::new);
        inputs = new double[blocks.length][];
        outputs = new double[blocks.length][];
        offsets = new int[blocks.length + 1];
        for (int b = 0; b < blocks.length; b++) {
            inputs[b] = new double[blocks[b].dimension()];
            outputs[b] = new double[blocks[b].dimension()];
            offsets[b + 1] = offsets[b] + blocks[b].dimension();
        }
        definite = parts.stream().allMatch(Metric::isDefinite);
    }

    @Override
    public int dimension() {
        return offsets[blocks.length];
    }

    @Override
    public void apply(double[] x, double[] out) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].apply(slice(x, b), outputs[b]);
            System.arraycopy(outputs[b], 0, out, offsets[b], outputs[b].length);
        }
    }

    @Override
    public void applyInverse(double[] x, double[] out) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].applyInverse(slice(x, b), outputs[b]);
            System.arraycopy(outputs[b], 0, out, offsets[b], outputs[b].length);
        }
    }

    @Override
    public boolean isDefinite() {
        return definite;
    }

    @Override
    public double update(int iteration, double[] point, double limit) {
        double change = 1;
        for (int b = 0; b < blocks.length; b++) {
            change = Math.max(change, blocks[b].update(iteration, slice(point, b), limit));
        }
        return change;
    }

    private double[] slice(double[] x, int block) {
        System.arraycopy(x, offsets[block], inputs[block], 0, inputs[block].length);
        return inputs[block];
    }
}
