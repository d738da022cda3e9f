package io.resolvent.interior;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Reductions;
import io.resolvent.kernels.internal.team.Reductions.Pass;
import java.util.Arrays;

/**
 * Mehrotra's (1992) predictor-corrector method, with Gondzio's (1996) centrality correctors. One factorisation serves
 * several solves:
 *
 * <ol>
 *   <li>the predictor aims straight at {@code sᵀz = 0}, and how far it gets sets the target {@code σ μ};
 *   <li>the corrector aims at that target, and allows for the predictor's higher-order term;
 *   <li>each centrality corrector mends the pairs that would block a longer step, while that pays.
 * </ol>
 *
 * <p>The caller places the {@link #iterate} inside the cone, then calls {@link #findDirection} and {@link #advance} in
 * turn, moving its own point and evaluating its equations anew between them.
 */
public final class InteriorPoint {
    /** A direction that can be followed this far needs no centrality corrector. */
    private static final double LONG_STEP = 0.9;

    /** A predictor that is blocked before this step is not trusted in full. */
    private static final double SHORT_STEP = 0.1;

    /** A corrector must lengthen the product of the two steps by this factor to be kept. */
    private static final double WORTHWHILE = 1.02;

    /** The fraction of the way to the boundary lies between these, and nears 1 as μ falls faster. */
    private static final double LEAST_FRACTION = 0.99;

    private static final double GREATEST_FRACTION = 0.9999;

    /** A step that leaves the cone's neighbourhood of the central path shrinks by this factor, so many times at most. */
    private static final double BACKTRACK = 0.85;

    private static final int MAX_BACKTRACKS = 20;

    /** The share of a step below which the neighbourhood has jammed it. */
    private static final double JAMMED = 0.2;

    public final Pairs iterate;

    private final InteriorCone cone;
    private final NewtonSystem system;
    private final Reductions passes;
    private final Pass predicting = this::predict;
    private final Pass multiplying = this::multiply;
    private final Pass advancing = this::advance;
    private Direction direction;
    private Direction trial;
    private int maxCorrectors = 2;
    private boolean separateSteps;
    private boolean pacedResidual;
    private double primalStep;
    private double dualStep;
    private double complementarity;

    /** Makes room for a point of so many unknowns, and so many pairs. */
    public InteriorPoint(InteriorCone cone, NewtonSystem system, int unknowns, int capacity, Workspace workspace) {
        this.cone = cone;
        this.system = system;
        passes = new Reductions(workspace.team(), 1);
        iterate = new Pairs(capacity);
        direction = new Direction(unknowns, capacity);
        trial = new Direction(unknowns, capacity);
    }

    /** Limits the centrality correctors of a step. More pay where a factorisation costs many solves. The default is 2. */
    public void setMaxCorrectors(int maxCorrectors) {
        this.maxCorrectors = maxCorrectors;
    }

    /** Lets the slacks and the multipliers take steps of different lengths, which only linear programs can use in full. */
    public void setSeparateSteps(boolean separateSteps) {
        this.separateSteps = separateSteps;
    }

    /**
     * Makes the equations' residual fall only as fast as μ. Where there is no strictly feasible point, that keeps the
     * iterates bounded (Mizuno, Todd and Ye, 1995).
     */
    public void setPacedResidual(boolean pacedResidual) {
        this.pacedResidual = pacedResidual;
    }

    /** Takes note of an iterate that the caller has placed. */
    public void start() {
        double sum = 0;
        for (int i = 0; i < cone.end(); i++) {
            sum += iterate.slack[i] * iterate.multiplier[i];
        }
        complementarity = sum;
    }

    /** Returns {@code sᵀz}. */
    public double complementarity() {
        return complementarity;
    }

    /**
     * Finds the next direction and its step lengths. After a failure the caller may regularise its system and try again.
     *
     * @param leastComplementarity the {@code sᵀz} below which aiming would only harm the factor
     */
    public boolean findDirection(double leastComplementarity) {
        if (!cone.scale(iterate) || !system.factor()) {
            return false;
        }
        passes.run(cone.end(), predicting);
        direction.residualShare = 1;
        direction.isTaken = cone.degree() == 0;
        if (!solve(direction)) {
            return false;
        }
        direction.isTaken = trial.isTaken = true;
        if (cone.degree() == 0) {
            return chooseSteps();
        }
        double predicted = complementarityAfter(direction.maxPrimalStep(), direction.maxDualStep()) / complementarity;
        double sigma = Math.min(1, Math.max(predicted * predicted * predicted, leastComplementarity / complementarity));
        double target = sigma * complementarity / cone.degree();
        dampPredictor();
        cone.correct(direction, target, direction.centring);
        direction.residualShare = trial.residualShare = pacedResidual ? 1 - sigma : 1;
        if (!solve(direction)) {
            return false;
        }
        int correctors = 0;
        while (correctors < maxCorrectors && improveCentrality(target)) {
            correctors++;
        }
        double reach = Math.min(direction.maxPrimalStep(), direction.maxDualStep());
        boolean found = chooseSteps();
        // A cone's neighbourhood has cut the step short: only a step towards the central path frees the next one.
        boolean jammed = !found || Math.min(primalStep, dualStep) < JAMMED * reach;
        return !jammed || centre(complementarity / cone.degree(), 0);
    }

    /** Finds the plain Newton direction to the central path at {@code mu}, and its step lengths. */
    public boolean findCentringDirection(double mu) {
        return cone.scale(iterate) && system.factor() && centre(mu, 1);
    }

    public Direction direction() {
        return direction;
    }

    /** Returns the step for the slacks: at most 1, and short of the boundary. */
    public double primalStep() {
        return primalStep;
    }

    /** Returns the same for the multipliers. */
    public double dualStep() {
        return dualStep;
    }

    /** Moves the iterate along the direction, by steps no longer than those found. */
    public void advance(double primalStep, double dualStep) {
        this.primalStep = primalStep;
        this.dualStep = dualStep;
        passes.run(cone.end(), advancing);
        complementarity = passes.sum(0);
    }

    private boolean centre(double mu, double residualShare) {
        Arrays.fill(direction.slack, 0);
        Arrays.fill(direction.multiplier, 0);
        cone.correct(direction, mu, direction.centring);
        direction.residualShare = residualShare;
        direction.isTaken = true;
        return solve(direction) && chooseSteps();
    }

    private boolean solve(Direction unknown) {
        if (!system.solve(unknown)) {
            return false;
        }
        unknown.primalLimit = unknown.dualLimit = Double.POSITIVE_INFINITY;
        cone.complete(unknown);
        if (!separateSteps) {
            unknown.limit(unknown.dualLimit, unknown.primalLimit);
        }
        return unknown.primalLimit >= 0 && unknown.dualLimit >= 0;
    }

    /**
     * The higher-order term of a predictor that is soon blocked belongs to a point far outside the cone, and would swamp
     * the corrector. So it shrinks with the predictor's step (Salahi, Peng and Terlaky, 2007).
     */
    private void dampPredictor() {
        double share = Math.min(direction.maxPrimalStep(), direction.maxDualStep()) / SHORT_STEP;
        for (int i = 0; share < 1 && i < cone.end(); i++) {
            direction.slack[i] *= share;
        }
    }

    private boolean improveCentrality(double target) {
        double primal = direction.maxPrimalStep();
        double dual = direction.maxDualStep();
        if (Math.min(primal, dual) > LONG_STEP) {
            return false;
        }
        cone.recentre(direction, longer(primal), longer(dual), target, trial.centring);
        if (!(solve(trial) && trial.maxPrimalStep() * trial.maxDualStep() >= WORTHWHILE * primal * dual)) {
            return false;
        }
        Direction shorter = direction;
        direction = trial;
        trial = shorter;
        return true;
    }

    /** Returns the step that a corrector aspires to, as Colombo and Gondzio (2008) choose it. */
    private static double longer(double step) {
        return Math.min(1, 1.5 * step + 0.1);
    }

    private boolean chooseSteps() {
        if (cone.degree() == 0) {
            primalStep = dualStep = 1;
            return true;
        }
        double fall = complementarityAfter(direction.maxPrimalStep(), direction.maxDualStep()) / complementarity;
        double fraction = Math.max(LEAST_FRACTION, Math.min(GREATEST_FRACTION, 1 - fall / 10));
        double primal = Math.min(1, fraction * direction.primalLimit);
        double dual = Math.min(1, fraction * direction.dualLimit);
        double mu = fall * complementarity / cone.degree();
        for (int backtrack = 0; backtrack < MAX_BACKTRACKS && Double.isFinite(mu); backtrack++) {
            if (cone.admits(direction, primal, dual, mu)) {
                primalStep = primal;
                dualStep = dual;
                return true;
            }
            primal *= BACKTRACK;
            dual *= BACKTRACK;
            mu = complementarityAfter(primal, dual) / cone.degree();
        }
        return false;
    }

    private double complementarityAfter(double primal, double dual) {
        primalStep = primal;
        dualStep = dual;
        passes.run(cone.end(), multiplying);
        return passes.sum(0);
    }

    private void predict(int from, int to, double[] none) {
        for (int i = from; i < to; i++) {
            direction.centring[i] = -iterate.slack[i];
        }
    }

    private void multiply(int from, int to, double[] out) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (iterate.slack[i] + primalStep * direction.slack[i])
                    * (iterate.multiplier[i] + dualStep * direction.multiplier[i]);
        }
        out[0] = sum;
    }

    private void advance(int from, int to, double[] out) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            iterate.slack[i] += primalStep * direction.slack[i];
            iterate.multiplier[i] += dualStep * direction.multiplier[i];
            sum += iterate.slack[i] * iterate.multiplier[i];
        }
        out[0] = sum;
    }
}
