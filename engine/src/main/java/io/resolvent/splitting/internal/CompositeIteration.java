package io.resolvent.splitting.internal;

import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import java.util.Map;

/**
 * A method at work on {@code f(x) + g(A x)}, for a caller that measures the residuals itself. It keeps no averages and no
 * certificate, and allocates nothing. Points may be read after an {@link #advance()} that returned true.
 */
public final class CompositeIteration {
    private final Step step;
    private final double[][] blocks;
    private boolean extracted;

    CompositeIteration(Step step, int[] sizes) {
        this.step = step;
        blocks = Triple.blocks(sizes);
    }

    /** Forgets all that went before, and starts from a copy of {@code x} and of the multiplier {@code y ∈ g(A x)}. */
    public void start(double[] x, double[] y) {
        System.arraycopy(x, 0, blocks[0], 0, blocks[0].length);
        System.arraycopy(y, 0, blocks[1], 0, blocks[1].length);
        extracted = true;
        step.start(blocks);
    }

    /** Does one iteration. Returns false if the method can go no further; one that tests nothing may give NaN instead. */
    public boolean advance() {
        extracted = false;
        return step.advance();
    }

    /** Writes the current {@code x}. It comes from a resolvent of {@code f}, so it lies exactly in its domain. */
    public void primal(double[] x) {
        read(0, x);
    }

    /** Writes the current multiplier. */
    public void dual(double[] y) {
        read(1, y);
    }

    /** Adds what the method chose and counted. */
    public void describe(Map<String, String> details) {
        step.describe(details);
    }

    private void read(int block, double[] out) {
        if (!extracted) {
            step.extract(step.estimate(), blocks);
            extracted = true;
        }
        System.arraycopy(blocks[block], 0, out, 0, blocks[block].length);
    }
}
