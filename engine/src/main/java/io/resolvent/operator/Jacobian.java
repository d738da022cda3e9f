package io.resolvent.operator;

/** The derivative of a {@link SmoothMap}, as values on a sparsity pattern that never changes. */
@FunctionalInterface
public interface Jacobian {
    /**
     * Evaluates the derivative at a point of the map's domain.
     *
     * @param z the point; read only, and not to be kept
     * @param entries receives {@code ∂Fᵢ/∂zⱼ} for every entry {@code (i, j)} of the pattern, row by
     *     row and by increasing column within a row; it holds zeros on entry
     */
    void evaluate(double[] z, double[] entries);
}
