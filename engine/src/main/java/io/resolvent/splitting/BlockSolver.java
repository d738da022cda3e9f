package io.resolvent.splitting;

/**
 * How a block decomposition solves the subproblem of one block. A block's operator may have a single-valued part, as in
 * {@code operator.plus(map)}; the solvers differ in what they do with that part, and agree where there is none.
 *
 * @see SplittingMethod#withBlockSolvers
 */
public enum BlockSolver {
    /**
     * The resolvent of the whole operator: in closed form, by a factorisation, or by an inner iteration that the
     * relative-error test stops. This is also how your own inexact solver comes in, through {@code
     * MonotoneOperator.inexact}.
     */
    RESOLVENT,
    /** A proximal gradient step. The single-valued part must be a gradient. */
    GRADIENT,
    /** Tseng's forward-backward step: two values of the single-valued part, and one resolvent of the rest. */
    TSENG,
    /** Korpelevich's extragradient step, which takes two resolvents. The rest must be a convex function or a set. */
    KORPELEVICH
}
