package io.resolvent.linear;

import java.util.List;
import java.util.StringJoiner;

/**
 * Decides which {@link Stage} solves the next system. It climbs when a stage stalls, and when the rate of convergence seen
 * so far makes the next one the cheaper way to the end. It counts work and never reads a clock.
 */
final class Ladder {
    /** The share of Jacobi's work that an incomplete factorisation typically saves: it takes fewer steps, but dearer ones. */
    private static final double INCOMPLETE_SAVING = 0.4;

    /** A rate is not judged on fewer steps. */
    private static final int SETTLING_STEPS = 6;

    /** Nor is a stage set up before this share of its cost has gone on iterations, whose rate often improves. */
    private static final double TRIAL_SHARE = 0.1;

    /** A factorisation serves for about this many digits of a Newton method before it is renewed. */
    private static final double DIGITS_PER_FACTORIZATION = 8;

    private final Rungs rungs;
    private final ConvergenceRate rate = new ConvergenceRate();
    private List<Stage> stages = List.of();
    private boolean[] visited = {};
    private int position;
    private boolean analysed;
    private boolean directFits;

    Ladder(Rungs rungs) {
        this.rungs = rungs;
    }

    void start(List<Stage> order) {
        stages = order;
        visited = new boolean[order.size()];
        analysed = false;
        climbFrom(0);
    }

    Stage stage() {
        return stages.get(position);
    }

    /** Notes a step of the current stage, and by how many digits it lowered the least residual of its system. */
    void record(double digitsGained) {
        rate.record(digitsGained);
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
        if (rate.steps() < SETTLING_STEPS || stage().isDirect() || position + 1 == stages.size()) {
            return false;
        }
        Stage next = stages.get(position + 1);
        double spent = rate.steps() * rungs.stepCost(stage());
        double ahead = rate.stepsPerDigit() * digitsAhead * rungs.stepCost(stage());
        boolean pays = next.isDirect()
                ? factorizationPays(next, spent, ahead, digitsAhead)
                : stage().isJacobi() && pays(rungs.incompleteCost(), spent, INCOMPLETE_SAVING * ahead);
        return pays && rungs.fits(next) && climbFrom(position + 1);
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

    /** The matrix is ordered only once a guess at the whole cost looks affordable; the ordering then tells the true one. */
    private boolean factorizationPays(Stage direct, double spent, double ahead, double digitsAhead) {
        if (!analysed) {
            if (!pays(rungs.guessedDirectCost(), spent, ahead)) {
                return false;
            }
            analysed = true;
            directFits = rungs.fits(direct);
        }
        if (!directFits) {
            return false;
        }
        double factorizations = Math.max(1, digitsAhead / DIGITS_PER_FACTORIZATION);
        return pays(factorizations * rungs.factorCost(direct) + digitsAhead * rungs.stepCost(direct) / 2, spent, ahead);
    }

    private static boolean pays(double cost, double spent, double saving) {
        return saving > cost && spent >= TRIAL_SHARE * cost;
    }

    /** Moves to the first stage from here on that fits, and returns whether there is one. */
    private boolean climbFrom(int first) {
        for (int next = first; next < stages.size(); next++) {
            if (rungs.fits(stages.get(next))) {
                rungs.get(stages.get(next)).invalidate();
                position = next;
                visited[next] = true;
                rate.reset();
                return true;
            }
        }
        return false;
    }
}
