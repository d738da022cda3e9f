package io.resolvent.splitting.internal;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.form.Restatement;
import java.util.Arrays;
import java.util.Map;

/**
 * Moves a method to the mean of its recent iterates when they circle, as they do around the solution of a linear program.
 *
 * <p>The ergodic residual of {@code k} iterations is their net move over {@code k}, and the pointwise one is the last move.
 * So the mean is the better point by the factor by which the path falls short of a straight line, which costs no product
 * to measure. A method that closes in without circling is left alone.
 */
final class MeanRestarts extends Restatement {
    private static final int INTERVAL = 16;

    /** A restart must divide the residual of every block by this much. */
    private static final double LEAST_GAIN = 2;

    /** A mean over more than this share of all iterations remembers too much of the beginning. */
    private static final double LONGEST_SHARE = 0.36;

    private final VectorOps vectors;
    private final double[][] iterate;
    private final double[][] origin;
    private final double[][] previous;
    private final double[][] sum;
    private int count;
    private int total;
    private int restarts;

    MeanRestarts(Step step, VectorOps vectors) {
        super(step);
        this.vectors = vectors;
        iterate = step.iterate();
        int[] sizes = Arrays.stream(iterate).mapToInt(block -> block.length).toArray();
        origin = Triple.blocks(sizes);
        previous = Triple.blocks(sizes);
        sum = Triple.blocks(sizes);
    }

    @Override
    public void start(double[][] blocks) {
        inner.start(blocks);
        total = restarts = 0;
        beginMean();
    }

    @Override
    public boolean advance() {
        review();
        return inner.advance();
    }

    @Override
    public void describe(Map<String, String> details) {
        inner.describe(details);
        details.put("restarts", Integer.toString(restarts));
    }

    private void review() {
        if (count > 0 && count % INTERVAL == 0) {
            double gain = gain();
            boolean stale = count >= LONGEST_SHARE * total;
            if (gain > (stale ? 1 : LEAST_GAIN)) {
                moveToMean();
                beginMean();
            } else if (stale) {
                beginMean();
            }
        }
        for (int b = 0; b < sum.length; b++) {
            vectors.axpy(1, iterate[b], sum[b]);
        }
        total++;
        if (++count % INTERVAL == 0) {
            Triple.copy(vectors, iterate, previous);
        }
    }

    /** Blocks have units of their own, so the one that gains least decides. */
    private double gain() {
        double least = Double.POSITIVE_INFINITY;
        for (int b = 0; b < sum.length; b++) {
            double net = vectors.squaredDistance(iterate[b], origin[b]);
            if (net > 0) {
                least = Math.min(least, vectors.squaredDistance(iterate[b], previous[b]) / net);
            }
        }
        return Double.isFinite(least) ? count * Math.sqrt(least) : 0;
    }

    private void moveToMean() {
        for (int b = 0; b < sum.length; b++) {
            vectors.scale(1.0 / count, sum[b], iterate[b]);
        }
        inner.resume();
        restarts++;
    }

    private void beginMean() {
        count = 0;
        Triple.copy(vectors, iterate, origin);
        for (double[] block : sum) {
            vectors.fill(0, block);
        }
    }
}
