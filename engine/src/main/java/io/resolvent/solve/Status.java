package io.resolvent.solve;

/** Why a solve ended. A limit is never reported as a proof. */
public enum Status {
    /** The point returned passes the stopping test on the original, unscaled problem. */
    SOLVED,
    /** The constraints cannot be met. The solver returns a certificate of that in place of the multipliers. */
    INFEASIBLE,
    /** The objective is unbounded if the constraints can be met. The solver returns a ray in place of the point. */
    DUAL_INFEASIBLE,
    /** The solver met evidence that the problem is not monotone, or not convex, and could not solve it. */
    NOT_MONOTONE,
    /** The iterations ran out. The best point found is returned. */
    ITERATION_LIMIT,
    /** The time ran out. The best point found is returned. */
    TIME_LIMIT,
    /** The solve was cancelled, or its thread interrupted. The best point found is returned. */
    CANCELLED,
    /** The method could make no more progress in floating point. The best point found is returned. */
    NUMERICAL_FAILURE
}
