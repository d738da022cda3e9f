package io.resolvent.proximal.internal;

import io.resolvent.kernels.internal.vector.VectorOps;

/**
 * The mean of a method's triples, weighted by their step sizes. By the transportation formula (MS13 Thm 2.2) it is a
 * triple of the same operator, if its ε is the mean ε plus the covariance of points and values.
 *
 * <p>Means and covariance are updated in Welford's way. Sums of raw products would cancel to noise long before ε is
 * small, and a mean that is updated by differences stays inside any box that holds the points.
 */
public final class ErgodicMean {
    /** A covariance this far below 0, relative to its terms, is no rounding error. */
    private static final double EVIDENCE = 1e-6;

    private final VectorOps vectors;
    private final Triple mean;
    private final Triple deviation;
    private double totalWeight;
    private boolean contradictsMonotonicity;

    public ErgodicMean(VectorOps vectors, int... sizes) {
        this.vectors = vectors;
        mean = new Triple(sizes);
        deviation = new Triple(sizes);
    }

    public void clear() {
        totalWeight = 0;
        contradictsMonotonicity = false;
    }

    public Triple mean() {
        return mean;
    }

    /** Returns whether ε has been clearly negative, which it never is for a monotone operator. */
    public boolean contradictsMonotonicity() {
        return contradictsMonotonicity;
    }

    /** Takes a triple in, and returns true; or returns false if that would make the mean overflow or NaN. */
    public boolean add(Triple triple) {
        if (totalWeight == 0) {
            mean.set(vectors, triple);
            totalWeight = triple.stepSize;
            return Double.isFinite(Triple.norm(vectors, triple.point));
        }
        double covariance = 0;
        for (int b = 0; b < mean.point.length; b++) {
            vectors.combine(1, triple.point[b], -1, mean.point[b], deviation.point[b]);
            vectors.combine(1, triple.value[b], -1, mean.value[b], deviation.value[b]);
            covariance += vectors.dot(deviation.point[b], deviation.value[b]);
        }
        if (!Double.isFinite(covariance)) {
            return false;
        }
        totalWeight += triple.stepSize;
        double share = triple.stepSize / totalWeight;
        for (int b = 0; b < mean.point.length; b++) {
            vectors.axpy(share, deviation.point[b], mean.point[b]);
            vectors.axpy(share, deviation.value[b], mean.value[b]);
        }
        mean.epsilon = (1 - share) * (mean.epsilon + share * covariance) + share * triple.epsilon;
        if (mean.epsilon < 0) {
            weighNegativeEpsilon(triple);
        }
        return true;
    }

    /** Where the operator is skew, ε is 0 but for rounding; it is then put back to 0. */
    private void weighNegativeEpsilon(Triple triple) {
        double spread = Triple.norm(vectors, deviation.point);
        if (mean.epsilon < -EVIDENCE * spread * Triple.norm(vectors, deviation.value)
                && spread > EVIDENCE * Triple.norm(vectors, triple.point)) {
            contradictsMonotonicity = true;
        } else {
            mean.epsilon = 0;
        }
    }
}
