package io.resolvent.proximal.internal;

/**
 * The numbers that a {@link HybridProximalStep} runs with.
 *
 * @param projects whether the update is the projection, and not the extragradient step
 * @param changeBound the bound on the product of the metric's changes
 */
public record HybridParameters(
        boolean projects,
        double errorTolerance,
        double relaxation,
        double stepSize,
        double stepGrowth,
        double initialSlack,
        double changeBound) {}
