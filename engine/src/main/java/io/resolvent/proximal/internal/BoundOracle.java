package io.resolvent.proximal.internal;

import io.resolvent.proximal.ProximalOracle;

/** An oracle that belongs to one solver, and may keep a warm start from one subproblem to the next. */
@FunctionalInterface
public interface BoundOracle extends ProximalOracle {
    /** Forgets what earlier subproblems have left. */
    default void reset() {}
}
