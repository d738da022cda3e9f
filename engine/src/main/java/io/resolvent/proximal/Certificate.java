package io.resolvent.proximal;

import io.resolvent.proximal.internal.CertifiedTriple;

/**
 * How near a point is to solving {@code 0 ∈ T(z)}, in a form that can be checked without the solver: a residual {@code
 * v} and an {@code ε ≥ 0} such that {@code ⟨v − w, z − y⟩ ≥ −ε} whenever {@code w ∈ T(y)}. If {@code T} is the
 * subdifferential of {@code f}, this says {@code f(z) ≤ f(y) + ⟨v, z − y⟩ + ε} for every {@code y}.
 *
 * <p>A problem in blocks has a part of {@code z} and of {@code v} for each block. A certificate is immutable.
 */
public sealed interface Certificate permits CertifiedTriple {
    /** The two certificates that every method yields. */
    enum Kind {
        /** That of one iteration. The best of {@code k} has a residual of order {@code 1/√k}, and often far less. */
        POINTWISE,
        /** That of the mean of all iterations. After {@code k} its residual and ε are of order {@code 1/k}. */
        ERGODIC
    }

    /** Returns the number of blocks. */
    int blocks();

    /** Returns a copy of one block of {@code z}, counted from 0. */
    double[] point(int block);

    /** Returns a copy of one block of {@code v}, counted from 0. */
    double[] residual(int block);

    /** Returns the Euclidean norm of the whole of {@code v}. */
    double residualNorm();

    /** Returns ε, which is 0 if {@code v ∈ T(z)}. */
    double epsilon();
}
