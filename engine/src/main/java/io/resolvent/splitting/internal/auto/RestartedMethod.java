package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Map;

/**
 * A method of products and resolvents, with the restarts and the primal weight of PDLP (Applegate et al. 2021).
 *
 * <p>Where the iterates circle, as on a linear program, the mean of the recent ones is far better than the last. Its residual
 * is their net move over their number, which costs no product. The method restarts from the better of the two when that
 * has fallen enough, which makes the rate linear. It then moves the weight {@code ω} of its metric {@code ω ‖x‖² + ‖y‖²/ω}
 * towards the ratio of the distances that {@code y} and {@code x} have travelled.
 */
abstract class RestartedMethod implements PrimalDualMethod {

    private static final int REVIEW_INTERVAL = 8;

    /** The mean is of every so many points. What turns faster than that dies out by itself. */
    private static final int SAMPLE_INTERVAL = 4;

    private static final double SUFFICIENT_DECAY = 0.2;
    private static final double NECESSARY_DECAY = 0.8;

    /** A mean over more than this share of all steps remembers too much of the beginning. */
    private static final double LONGEST_SHARE = 0.36;

    /** The units of the objective may be off by any factor. So at first ω goes all the way, until it is within this one. */
    private static final double CALIBRATED = 2;

    private static final int MAX_CALIBRATIONS = 20;

    /** No estimate is followed further than this, or its square in calibration. A block that hardly moves says little. */
    static final double MOST_CHANGE = 100;

    /** The distances of so many steps are worth a new preconditioner, which costs about twenty. */
    private static final int LONG_RUN = 160;

    private static final double WEIGHT_RANGE = 1e40;

    final BoundProblem problem;
    final VectorOps vectors;
    final RunningMean primal;
    final RunningMean dual;
    double weight;

    /** The factor on the ratio of the distances. */
    private final double damping;

    private final AdaptivePreconditioner preconditioner;
    private final double[] primalOrigin;
    private final double[] dualOrigin;
    /** The factor on the weight that is due to the preconditioner's changes. */
    private double adaptedFactor;

    private int calibrationsLeft;
    private int steps;
    private int sinceRestart;
    private int restarts;
    private double firstResidual;
    private double lastResidual;

    RestartedMethod(BoundProblem problem) {
        this.problem = problem;
        vectors = problem.vectors;
        primal = new RunningMean(problem.primal.point, problem.primal.argument, vectors);
        dual = new RunningMean(problem.dual.point, problem.dual.argument, vectors);
        preconditioner = new AdaptivePreconditioner(problem);
        primalOrigin = new double[problem.primal.size()];
        dualOrigin = new double[problem.dual.size()];
        // Against a strongly convex block, twice the ratio damps the slowest mode critically.
        // As that mode gets slower, the block's step then shrinks as 1/k.
        // That is the acceleration of Chambolle and Pock (2011), without its modulus.
        damping = Math.pow(2, curvedShare(problem.primal) - curvedShare(problem.dual));
    }

    /** Returns the method that suits a problem. */
    static RestartedMethod on(BoundProblem problem) {
        return problem.isSymmetric() ? new PrimalDualHybridGradient(problem) : new RestartedTseng(problem);
    }

    /** Takes a step from the iterates, and returns its work. */
    abstract double sweep();

    /** Returns the squared length of the last step, in the metric. */
    abstract double squaredMove();

    /** Writes the problem's metrics for the present weights. */
    abstract void setMetrics();

    /** Forgets what earlier solves have adapted, and guesses the weight from the problem's point. */
    void forget() {
        preconditioner.reset();
        adaptedFactor = 1;
        double ratio = Math.sqrt(vectors.weightedDot(problem.rowWeights, dual.point, dual.point)
                / vectors.weightedDot(problem.columnWeights, primal.point, primal.point));
        weight = ratio > 1 / WEIGHT_RANGE && ratio < WEIGHT_RANGE ? ratio : 1;
        calibrationsLeft = dual.point.length > 0 || problem.smooth == null ? MAX_CALIBRATIONS : 0;
    }

    /** Takes over what a method of the same class has adapted on a like problem. */
    void inherit(RestartedMethod other) {
        weight = other.weight / other.adaptedFactor;
        calibrationsLeft = other.calibrationsLeft;
    }

    /** Restarts in the equilibrating diagonals. A metric that is adapted further must begin there, or its range has no bound. */
    final void dropAdaptedPreconditioner() {
        if (adaptedFactor != 1) {
            preconditioner.reset();
            weight /= adaptedFactor;
            adaptedFactor = 1;
            restart();
        }
    }

    final boolean isCalibrated() {
        return calibrationsLeft == 0;
    }

    @Override
    public void start() {
        steps = restarts = 0;
        vectors.copy(primal.point, primalOrigin);
        vectors.copy(dual.point, dualOrigin);
        restart();
    }

    @Override
    public final double step() {
        double work = 0;
        if (sinceRestart == 1) {
            firstResidual = lastResidual = Math.sqrt(squaredMove());
        } else if (sinceRestart > 0 && sinceRestart % REVIEW_INTERVAL == 0) {
            work = review();
        }
        steps++;
        work += sweep();
        if (++sinceRestart % SAMPLE_INTERVAL == 0) {
            sample();
        }
        return work;
    }

    @Override
    public final double weightedSize() {
        return Math.hypot(
                problem.primal.weightedSize(problem.primal.metric), problem.dual.weightedSize(problem.dual.metric));
    }

    @Override
    public final void describe(Map<String, String> details) {
        details.put("restarts", Integer.toString(restarts));
    }

    void sample() {
        primal.sample();
        dual.sample();
    }

    void moveToMean() {
        primal.moveToMean();
        dual.moveToMean();
    }

    void restart() {
        primal.restart();
        dual.restart();
        sinceRestart = 0;
        setMetrics();
        problem.takeMetrics();
    }

    void reviewWeights() {
        double x = primal.travel(isCalibrated() ? primal.anchor : primalOrigin, problem.columnWeights);
        double y = dual.travel(isCalibrated() ? dual.anchor : dualOrigin, problem.rowWeights);
        double wanted = damping * Math.sqrt(y / x) / weight;
        if (Double.isNaN(wanted) || (dual.point.length == 0 && problem.smooth != null)) {
            calibrationsLeft = 0;
        } else if (isCalibrated()) {
            weight *= Math.sqrt(within(MOST_CHANGE, wanted));
        } else {
            calibrationsLeft = wanted == within(CALIBRATED, wanted) ? 0 : calibrationsLeft - 1;
            weight *= within(x > 0 && y > 0 ? MOST_CHANGE * MOST_CHANGE : Math.sqrt(MOST_CHANGE), wanted);
        }
        weight = within(WEIGHT_RANGE, weight);
    }

    /** Returns the work that it took, beyond that of passes over the vectors. */
    private double review() {
        double work = 0;
        double last = Math.sqrt(squaredMove());
        double mean = Math.sqrt(primal.squaredDistance(primal.anchor, primal.iterate, problem.primal.metric)
                        + dual.squaredDistance(dual.anchor, dual.iterate, problem.dual.metric))
                / sinceRestart;
        double residual = Math.min(last, mean);
        double enough = residual > lastResidual ? NECESSARY_DECAY : SUFFICIENT_DECAY;
        lastResidual = residual;
        if (!isCalibrated() || residual <= enough * firstResidual || sinceRestart >= LONGEST_SHARE * steps) {
            if (mean < last) {
                moveToMean();
            }
            reviewWeights();

            work = sinceRestart >= LONG_RUN ? adaptPreconditioner() : 0;
            restart();
            restarts++;
        }
        return work;
    }

    /** The weight keeps its proportion to the ratio of the distances. */
    private double adaptPreconditioner() {
        double before = travelRatio();
        double work = preconditioner.adapt(primal, dual);
        double change = Math.sqrt(travelRatio() / before);
        if (change > 0 && Double.isFinite(change)) {
            weight *= change;
            adaptedFactor *= change;
        }
        return work;
    }

    private double travelRatio() {
        return dual.travel(dual.anchor, problem.rowWeights) / primal.travel(primal.anchor, problem.columnWeights);
    }

    /** Returns the number from {@code 1/most} to {@code most} that is nearest to a factor. */
    static double within(double most, double factor) {
        return Math.min(Math.max(factor, 1 / most), most);
    }

    private static double curvedShare(BoundProblem.Block block) {
        int count = 0;
        for (boolean curved : block.coordinates.curved()) {
            count += curved ? 1 : 0;
        }
        return count / Math.max(block.size(), 1.0);
    }
}
