package io.resolvent.proximal.internal;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A step that is built by its first {@link #start}. Its orderings and norm estimates then run inside a solve, where a
 * limit or a cancellation ends them; the next start begins them again.
 */
public final class DeferredStep implements Step {
    private final int[] sizes;
    private Supplier<Step> binding;
    private @Nullable Step step;

    /** Takes the sizes of the triple's blocks, and what builds the step. */
    public DeferredStep(int[] sizes, Supplier<Step> binding) {
        this.sizes = sizes;
        this.binding = binding;
    }

    /** Drops the step, and takes what builds the next one. Its triple must have the same sizes. */
    public void rebind(Supplier<Step> newBinding) {
        binding = newBinding;
        step = null;
    }

    @Override
    public void start(double[][] blocks) {
        if (step == null) {
            step = binding.get();
        }
        step.start(blocks);
    }

    @Override
    public boolean advance() {
        return started().advance();
    }

    @Override
    public Triple certify() {
        return started().certify();
    }

    @Override
    public int[] sizes() {
        return sizes.clone();
    }

    @Override
    public double[][] estimate() {
        return started().estimate();
    }

    @Override
    public void extract(double[][] point, double[]... blocks) {
        started().extract(point, blocks);
    }

    @Override
    public void describe(Map<String, String> details) {
        if (step != null) {
            step.describe(details);
        }
    }

    private Step started() {
        return Objects.requireNonNull(step);
    }
}
