package io.resolvent.proximal.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.BoundMetric;
import java.util.Arrays;

/**
 * The iterate of a hybrid method, in a metric with a block for each block of unknowns. It judges a candidate triple by
 * either {@linkplain RelativeError test}, and then moves by the update that the test permits. Each update follows a test
 * of the same triple that has passed.
 */
public final class HybridUpdate {
    /** The error is expanded from three sums, and is uncertain by this share of them. So an exact step passes σ = 0. */
    private static final double ROUNDING = 1e-13;

    /** The length of a step, relative to the iterate, that a few roundings can account for. */
    private static final double NOISE = 0x1p-48;

    /** The iterate, which is the centre of the next subproblem. */
    public final double[][] centre;

    private final BoundMetric[] metrics;
    private final VectorOps vectors;
    private final double[][] difference;
    private double squaredStep;
    private double squaredValue;
    private double innerProduct;

    public HybridUpdate(Workspace workspace, BoundMetric... metrics) {
        this.metrics = metrics.clone();
        vectors = workspace.vectors();
        int[] sizes = Arrays.stream(metrics).mapToInt(BoundMetric::dimension).toArray();
        centre = Triple.blocks(sizes);
        difference = Triple.blocks(sizes);
    }

    public void start(double[][] blocks) {
        Triple.copy(vectors, blocks, centre);
    }

    public boolean allowsExtragradient(Triple candidate, double sigma) {
        double error = measure(candidate);
        return RelativeError.allowsExtragradient(error, candidate.stepSize * candidate.epsilon, squaredStep, sigma)
                || isNoise(candidate);
    }

    public boolean allowsProjection(Triple candidate, double sigma) {
        double error = measure(candidate);
        return RelativeError.allowsProjection(
                        error, candidate.stepSize * candidate.epsilon, squaredStep, squaredValue, sigma)
                || isNoise(candidate);
    }

    /** {@code z ← z − c M⁻¹v}. */
    public void extragradient(Triple accepted) {
        descend(accepted.stepSize, accepted);
    }

    /** Moves by {@code relaxation} times the way to the half-space {@code ⟨v, w − y⟩ ≤ ε}, which holds the solutions. */
    public void project(Triple accepted, double relaxation) {
        if (squaredValue > 0 && innerProduct > accepted.epsilon) {
            double c = accepted.stepSize;
            descend(relaxation * (innerProduct - accepted.epsilon) * c * c / squaredValue, accepted);
        }
    }

    /** Returns the squared error, and keeps {@code ‖y − z‖²}, {@code ‖c M⁻¹v‖²} and {@code ⟨v, z − y⟩}. */
    private double measure(Triple candidate) {
        double c = candidate.stepSize;
        squaredStep = squaredValue = innerProduct = 0;
        for (int b = 0; b < centre.length; b++) {
            vectors.combine(1, centre[b], -1, candidate.point[b], difference[b]);
            squaredStep += metrics[b].squaredNorm(difference[b]);
            squaredValue += c * c * metrics[b].dualSquaredNorm(candidate.value[b]);
            innerProduct += vectors.dot(candidate.value[b], difference[b]);
        }
        return (1 - ROUNDING) * (squaredStep + squaredValue) - 2 * c * innerProduct;
    }

    /** At a solution, step and value are both rounding errors of the iterate, and no test can judge them. */
    private boolean isNoise(Triple candidate) {
        double size = 0;
        for (int b = 0; b < centre.length; b++) {
            size += metrics[b].squaredNorm(centre[b]);
        }
        return squaredStep + squaredValue + candidate.stepSize * candidate.epsilon <= NOISE * NOISE * size
                && Double.isFinite(size);
    }

    private void descend(double length, Triple accepted) {
        for (int b = 0; b < centre.length; b++) {
            metrics[b].descend(length, accepted.value[b], centre[b]);
        }
    }
}
