package io.resolvent.newton;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.proximal.internal.RelativeError;
import java.util.Map;

/**
 * The frame of the two methods of Parente, Lotito and Solodov (SIAM J. Optim. 19, 2008, section 5), for a metric
 * {@code A}: one Newton step {@code d} on the proximal subproblem gives {@code y = z + d}, and the next iterate is
 * {@code z + s} with {@code A s = −c F(y)}.
 *
 * <p>The step size is the paper's {@code c = sqrt(2 / ‖F(z)‖)}, reduced for as long as the relative-error test of
 * Prop. 3.1 fails. The weaker test (5.12) would allow only a projection, not this unit step. The solve ends at
 * {@code y} when that passes the stopping test, because the move to {@code z + s} multiplies the
 * rounding error of {@code F(y)} by about {@code c ‖J‖}, and {@code c} grows without bound.
 */
abstract class HybridNewton implements SystemMethod {
    private static final double ERROR_TOLERANCE = 0.99;
    private static final int PATIENCE = 500;
    private static final int MAX_REDUCTIONS = 100;

    final NonlinearSystem system;
    final VectorOps vectors;
    final Evaluator evaluator;

    /** {@code z}. */
    final Iterate current;

    /** {@code y}. */
    final Iterate trial;

    /** {@code d}. */
    final double[] direction;

    /** {@code s}. */
    final double[] correction;

    private final String name;
    private final Meter directionMeter;
    private final Iterate next;
    private final double[] error;
    private double damping;
    private double stepSize;
    private int reductions;

    HybridNewton(String name, Workspace workspace, NonlinearSystem system, Evaluator evaluator) {
        this.system = system;
        this.evaluator = evaluator;
        vectors = workspace.vectors();
        current = new Iterate(system.size());
        this.name = name;
        directionMeter = workspace.profiler().phase("newton step");
        trial = new Iterate(system.size());
        next = new Iterate(system.size());
        direction = new double[system.size()];
        correction = new double[system.size()];
        error = new double[system.size()];
    }

    /** Solves (5.4), {@code (c J + A) d = −c F(z)}, or returns false. */
    abstract boolean findDirection(double stepSize);

    /** Finds the value at {@code y}, and its residual if that comes from a true evaluation, or returns false. */
    abstract boolean evaluateTrialPoint();

    /** Solves (5.6), {@code A s = −c F(y)}, or returns false. */
    abstract boolean findCorrection(double stepSize);

    /** Returns {@code x'A x}, or the same multiple of it for every {@code x}. */
    abstract double squaredNorm(double[] x);

    @Override
    public final boolean advance() {
        for (int attempt = 0; attempt < MAX_REDUCTIONS; attempt++) {
            stepSize = damping * Math.sqrt(2 / current.residual);
            if (tryStep()) {
                damping = attempt == 0 ? Math.min(1, 2 * damping) : damping;
                return true;
            }
            damping /= 2;
            reductions++;
        }
        return false;
    }

    private boolean tryStep() {
        long started = directionMeter.start();
        boolean found = findDirection(stepSize);
        directionMeter.stop(started);
        if (!found) {
            return false;
        }
        vectors.combine(1, current.point, 1, direction, trial.point);
        if (!evaluateTrialPoint()) {
            return false;
        }
        return trial.residual <= evaluator.target()
                || (findCorrection(stepSize) && errorTestHolds() && takeCorrection());
    }

    /** By (5.6) the error of the subproblem is {@code d − s}, so the test needs no inverse. */
    private boolean errorTestHolds() {
        vectors.combine(1, direction, -1, correction, error);
        return RelativeError.allowsExtragradient(squaredNorm(error), 0, squaredNorm(direction), ERROR_TOLERANCE);
    }

    private boolean takeCorrection() {
        vectors.combine(1, current.point, 1, correction, next.point);
        boolean inside = evaluator.evaluateTrial(current, next);
        if (inside) {
            current.swap(next);
            system.linearize(current.point, current.value);
        }
        return inside;
    }

    @Override
    public void start(double[] z) {
        vectors.copy(z, current.point);
        damping = 1;
        stepSize = Double.NaN;
        reductions = 0;
        trial.residual = Double.POSITIVE_INFINITY;
        if (evaluator.evaluate(current)) {
            system.linearize(current.point, current.value);
        }
    }

    @Override
    public final Iterate candidate() {
        return trial.residual < current.residual ? trial : current;
    }

    @Override
    public final double stepSize() {
        return stepSize;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final int defaultMaxIterations() {
        return 10_000;
    }

    @Override
    public final int patience() {
        return PATIENCE;
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("step size reductions", Integer.toString(reductions));
    }
}
