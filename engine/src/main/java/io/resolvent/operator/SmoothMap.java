package io.resolvent.operator;

/**
 * A differentiable map {@code F} from Rⁿ to Rⁿ, known by its values.
 *
 * <p>Solvers call it from the thread that called {@code solve}, and converge from any start if it
 * is monotone: {@code (F(y) − F(z))'(y − z) ≥ 0}.
 */
@FunctionalInterface
public interface SmoothMap {
    /**
     * Evaluates the map. A value that is not finite counts as a point outside the domain.
     *
     * @param z the point; read only, and not to be kept
     * @param value receives every component of {@code F(z)}
     * @return false if {@code z} is outside the domain, in which case the solver shortens its step
     */
    boolean evaluate(double[] z, double[] value);
}
