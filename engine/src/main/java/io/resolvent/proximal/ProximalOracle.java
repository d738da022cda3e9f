package io.resolvent.proximal;

/**
 * An operator {@code T} known by your own way of solving its proximal subproblems, as roughly as the solver allows.
 *
 * @see Inclusion#of(int, ProximalOracle)
 */
@FunctionalInterface
public interface ProximalOracle {
    /**
     * Offers candidates to the subproblem, and returns when one is accepted. If it returns before that, the solver
     * halves the step size and asks again; so a single explicit step, offered once, is a method with backtracking.
     */
    void solve(Subproblem subproblem);
}
