package io.resolvent.splitting;

/** How a method solves the subproblems that are linear systems. One with a closed form never needs either way. */
public enum SubproblemSolver {
    /** A factorisation where its predicted fill is moderate, and otherwise an iteration. */
    AUTO,

    /** A sparse factorisation, kept until a step size or a metric changes. A map without a stored matrix iterates. */
    FACTORIZATION,

    /** Conjugate gradients, or forward-backward steps without symmetry, stopped by the relative-error test. */
    ITERATIVE
}
