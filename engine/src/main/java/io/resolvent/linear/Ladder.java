package io.resolvent.linear;

import java.util.List;
import java.util.StringJoiner;

/**
 * Decides which {@link Stage} solves the next system. It climbs when a stage stalls, and when the rate of convergence seen
 * so far makes a stronger one the cheaper way to the end. It counts work and never reads a clock.
 */
final class Ladder {
    /** The share of Jacobi's work that an incomplete factorisation typically saves: it takes fewer steps, but dearer ones. */
    private static final double INCOMPLETE_SAVING = 0.4;

    /** A rate is not judged on fewer steps. */
    private static final int SETTLING_STEPS = 6;

    /** Nor is a factorisation begun before this share of its cost has gone on iterations, whose rate often improves. */
    private static final double TRIAL_SHARE = 0.1;

    /** A factorisation serves for about this many digits of a Newton method before it is renewed. */
    private static final double DIGITS_PER_FACTORIZATION = 8;

    private final Rungs rungs;
    private List<Stage> stages = List.of();
    private boolean[] visited = {};
    private int position;
    private long steps;
    private double digits;
    private boolean analysed;
    private boolean directFits;

    Ladder(Rungs rungs) {
        this.rungs = rungs;
    }

    void start(List<Stage> order) {
        stages = order;
        visited = new boolean[order.size()];
        analysed = false;
        directFits = true;
        climbFrom(0);
    }

    Stage stage() {
        return stages.get(position);
    }

    /** Notes a step of the current stage, and by how many digits it lowered the least residual of its system. */
    void record(double digitsGained) {
        steps++;
        digits += digitsGained;
    }

    /**
     * Leaves a stage that has stalled, and returns whether there is another to try on the same system. When LU stalls the
     * system is at fault, so it stays; after the last stage, the next system gets the first one again.
     */
    boolean leaveStalledStage() {
        if (stage() == Stage.LU) {
            return false;
        }
        if (climbFrom(position + 1)) {
            return true;
        }
        climbFrom(0);
        return false;
    }

    /** Climbs, and returns true, if that is the cheaper way to gain so many more digits. */
    boolean climbIfSlow(double digitsAhead) {
        if (steps < SETTLING_STEPS || stage().isDirect()) {
            return false;
        }
        if (stage().isJacobi()) {
            return incompletePays(digitsAhead) && climbFrom(position + 1);
        }
        int direct = position + 1;
        return direct < stages.size()
                && stages.get(direct).isDirect()
                && factorizationPays(stages.get(direct), digitsAhead)
                && climbFrom(direct);
    }

    /** Returns the stages used, in order. */
    String history() {
        StringJoiner used = new StringJoiner(", then ");
        for (int k = 0; k < visited.length; k++) {
            if (visited[k]) {
                used.add(stages.get(k).toString());
            }
        }
        return used.toString();
    }

    /** The larger the saving looks, the sooner it is believed. */
    private boolean incompletePays(double digitsAhead) {
        double spent = steps * rungs.stepCost(stage());
        double gain = INCOMPLETE_SAVING * spent / digits * digitsAhead / rungs.incompleteCost();
        return gain > 1 && gain * spent > rungs.incompleteCost() / 2;
    }

    /** The matrix is ordered only once that alone looks affordable; the ordering then tells the true cost. */
    private boolean factorizationPays(Stage direct, double digitsAhead) {
        double spent = steps * rungs.stepCost(stage());
        double ahead = spent / digits * digitsAhead;
        if (!analysed) {
            double leastCost = 3 * rungs.analysisCost();
            if (spent < TRIAL_SHARE * leastCost || ahead < leastCost) {
                return false;
            }
            analysed = true;
            directFits = rungs.fits(direct);
        }
        if (!directFits) {
            return false;
        }
        double factorizations = Math.max(1, digitsAhead / DIGITS_PER_FACTORIZATION);
        double cost = factorizations * rungs.factorCost(direct) + digitsAhead * rungs.stepCost(direct) / 2;
        return spent >= TRIAL_SHARE * cost && ahead > cost;
    }

    /** Moves to the first stage from here on that fits, and returns whether there is one. */
    private boolean climbFrom(int first) {
        for (int next = first; next < stages.size(); next++) {
            if (rungs.fits(stages.get(next))) {
                rungs.get(stages.get(next)).invalidate();
                position = next;
                visited[next] = true;
                steps = 0;
                digits = 0;
                return true;
            }
        }
        return false;
    }
}
