package io.resolvent.operator.internal;

import io.resolvent.kernels.internal.team.Team;
import io.resolvent.kernels.internal.vector.ProxOps;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.MonotoneMap;

/**
 * Solves a subproblem {@code 0 ∈ B(x) + F(x) + γ D⁻¹ (x - center)} that has no closed form, by
 * forward-backward steps whose length is found by backtracking. A gradient {@code F} gets momentum
 * with restarts; any other gets Tseng's correction. Each step yields a true element of {@code B(x) + F(x)}, so
 * stopping early leaves its error in the equation.
 */
public final class InnerIteration {
    private static final int MAX_STEPS = 20_000;

    /** This many steps without a smaller error mean that rounding has the last word. */
    private static final int PATIENCE = 200;

    /** The bound on the squared product of step length and local Lipschitz constant. */
    private static final double CONTRACTION = 0.64;

    private static final double SHORTEST = 1e-30;
    private static final double LONGEST = 1e6;

    private final Resolvent backward;
    private final MonotoneMap forward;
    private final double gamma;
    private final double[] steps;
    private final Team team;
    private final VectorOps vectors;
    private final ProxOps proxes;

    private final double[] anchor;
    private final double[] base;
    private final double[] baseValue;
    private final double[] value;
    private final double[] previous;
    private final double[] argument;
    private final double[] scaledSteps;
    private final double[] weights;
    private final Accuracy exact = new Accuracy();
    private double epsilon;
    private double length = 1;
    private boolean roomToGrow;
    private int momentumAge;

    /**
     * Takes bound operators.
     *
     * @param steps the diagonal of {@code D}, read at every solve; it also defines the norms
     */
    public InnerIteration(Binder binder, Resolvent backward, MonotoneMap forward, double gamma, double[] steps) {
        this.backward = backward;
        this.forward = forward;
        this.gamma = gamma;
        this.steps = steps;
        team = binder.workspace().team();
        vectors = binder.workspace().vectors();
        proxes = binder.proxes();
        int n = steps.length;
        anchor = new double[n];
        base = new double[n];
        baseValue = new double[n];
        value = new double[n];
        previous = new double[n];
        argument = new double[n];
        scaledSteps = new double[n];
        weights = new double[n];
    }

    /** Forgets the step length. */
    public void reset() {
        length = 1;
        backward.reset();
    }

    /**
     * Iterates from {@code x} until the accuracy is reached. On return {@code u ∈ B^ε(x) + F(x)}, or {@code x} is NaN if
     * no step could be taken.
     *
     * @return ε, which is 0 if the resolvent of {@code B} is exact
     */
    public double solve(double[] center, double[] x, double[] u, Accuracy accuracy) {
        start(x);
        double leastError = Double.POSITIVE_INFINITY;
        for (int k = 0, stalled = 0; k < MAX_STEPS && stalled < PATIENCE; k++) {
            if (!stepFromBase(center, x, u)) {
                vectors.fill(Double.NaN, x);
                return Double.NaN;
            }
            double error = errorSquared(center, x, u) + 2 * epsilon;
            double size = proxes.normSquared(x, steps) / (length * length);
            if (accuracy.allows(error, proxes.distanceSquared(x, anchor, steps), size)) {
                break;
            }
            stalled = error < leastError ? 0 : stalled + 1;
            leastError = Math.min(leastError, error);
            moveBase(x);
        }
        return epsilon;
    }

    private void start(double[] x) {
        vectors.copy(x, anchor);
        vectors.copy(x, base);
        vectors.copy(x, previous);
        vectors.fill(1, weights);
        vectors.divide(weights, steps, weights);
        forward.apply(base, baseValue);
        if (!Double.isFinite(vectors.norm(baseValue))) {
            // The start may lie outside the map's domain; the domain of B should not.
            backward.setSteps(steps);
            backward.apply(x, base);
            forward.apply(base, baseValue);
        }
        momentumAge = 0;
    }

    /** Takes the longest step that the local Lipschitz constant admits. */
    private boolean stepFromBase(double[] center, double[] x, double[] u) {
        for (; length > SHORTEST; length /= 2) {
            team.checkpoint();
            double damping = 1 / (1 + gamma * length);
            vectors.combine(damping, base, 1 - damping, center, argument);
            vectors.multiplyAdd(-length * damping, steps, baseValue, argument, argument);
            vectors.scale(length * damping, steps, scaledSteps);
            backward.setSteps(scaledSteps);
            epsilon = backward.approximate(argument, x, u, exact);
            forward.apply(x, value);
            double change = length * length * proxes.distanceSquared(value, baseValue, weights);
            double room = CONTRACTION * proxes.distanceSquared(x, base, steps);
            if (change <= room) {

                vectors.axpy(1, value, u);
                roomToGrow = 8 * change < room;
                return true;
            }
        }
        length = 1;
        return false;
    }

    private double errorSquared(double[] center, double[] x, double[] u) {
        vectors.combine(1 - gamma, x, gamma, center, argument);
        return proxes.errorSquared(argument, steps, x, u);
    }

    private void moveBase(double[] x) {
        if (forward.isGradient()) {
            extrapolate(x);
        } else {
            vectors.combine(1, value, -1, baseValue, argument);
            vectors.multiplyAdd(-length / (1 + gamma * length), steps, argument, x, base);
        }
        forward.apply(base, baseValue);
        if (!Double.isFinite(vectors.norm(baseValue))) {
            vectors.copy(x, base);
            vectors.copy(value, baseValue);
        }
        if (roomToGrow && length < LONGEST) {
            length *= 1.25;
        }
    }

    private void extrapolate(double[] x) {
        vectors.combine(1, x, -1, previous, previous);
        proxes.slope(base, x, steps, argument);
        momentumAge = vectors.dot(argument, previous) > 0 ? 0 : momentumAge + 1;
        vectors.combine(1, x, Math.max(momentumAge - 1, 0) / (momentumAge + 2.0), previous, base);
        vectors.copy(x, previous);
    }
}
