package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.simd.DenseLoops;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.operator.MonotoneMap;

/**
 * The primal-dual hybrid gradient method (Chambolle and Pock 2011), over-relaxed, for a symmetric {@code M}:
 *
 * <pre>
 * x⁺ = resolvent at x − T (A'y + M s + q),   x̄ = 2 x⁺ − x
 * y⁺ = resolvent at y + Σ A x̄
 * s⁺ = (s + σ x̄) / (1 + σ)
 * (x, y, s) ← (x, y, s) + ρ ((x⁺, y⁺, s⁺) − (x, y, s))
 * </pre>
 *
 * <p>With {@code M = L'L}, the quadratic is one more dual block {@code L s}, so {@code L} is never needed. Its step {@code σ}
 * is adapted like the primal weight. That acts as momentum: the rate depends on the root of the condition number of {@code
 * M}, where a gradient step's depends on the number itself. The steps satisfy {@code T⁻¹ ⪰ A'Σ A + σ M}.
 */
final class PrimalDualHybridGradient extends RestartedMethod {
    private static final double RELAXATION = 1.9;
    private static final double LEAST_CURVATURE_STEP = 1e-8;

    private final DenseLoops loops;
    private final double[] extrapolated;
    private final double[] gradient;

    /** The running mean of {@code s}; empty without {@code M}. */
    private final RunningMean lagging;

    private final RangeTask descend = this::descend;
    private final RangeTask relaxPrimal = this::relaxPrimal;
    private final RangeTask ascend = this::ascend;
    private final RangeTask relaxDual = (from, to) -> relax(dual, from, to);
    private final RangeTask follow = this::follow;
    private double curvatureStep;

    PrimalDualHybridGradient(BoundProblem problem) {
        super(problem);
        loops = problem.workspace.loops(DenseLoops.class);
        extrapolated = new double[problem.primal.size()];
        gradient = new double[problem.curvatureWeights.length];
        lagging = new RunningMean(new double[gradient.length], gradient, vectors);
    }

    @Override
    public String name() {
        return "restarted-pdhg";
    }

    @Override
    void forget() {
        super.forget();
        curvatureStep = 1;
    }

    @Override
    void inherit(RestartedMethod other) {
        super.inherit(other);
        curvatureStep = ((PrimalDualHybridGradient) other).curvatureStep;
    }

    @Override
    public void start() {
        System.arraycopy(primal.point, 0, lagging.point, 0, gradient.length);
        super.start();
    }

    @Override
    double sweep() {
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        if (problem.smooth != null) {
            problem.smooth.apply(lagging.iterate, y.size() == 0 ? x.argument : gradient);
        }
        if (problem.smooth == null || y.size() > 0) {
            problem.map.applyTransposed(dual.iterate, x.argument);
            vectors.axpy(1, gradient, x.argument);
        }
        x.resolvent.applyBetween(descend, x.argument, x.point, relaxPrimal);
        problem.map.apply(extrapolated, y.argument);
        y.resolvent.applyBetween(ascend, y.argument, y.point, relaxDual);
        problem.workspace.ranges().sum(gradient.length, follow);
        return problem.productWork;
    }

    private double descend(int from, int to) {
        loops.multiplyAdd(
                -1, problem.primal.steps, problem.primal.argument, primal.iterate, problem.primal.argument, from, to);
        return 0;
    }

    private double ascend(int from, int to) {
        loops.multiplyAdd(1, problem.dual.steps, problem.dual.argument, dual.iterate, problem.dual.argument, from, to);
        return 0;
    }

    private double relaxPrimal(int from, int to) {
        loops.combine(2, primal.point, -1, primal.iterate, extrapolated, from, to);
        return relax(primal, from, to);
    }

    private double follow(int from, int to) {
        double share = curvatureStep / (1 + curvatureStep);
        loops.combine(1 - share, lagging.iterate, share, extrapolated, lagging.point, from, to);
        return relax(lagging, from, to);
    }

    private double relax(RunningMean mean, int from, int to) {
        loops.combine(RELAXATION, mean.point, 1 - RELAXATION, mean.iterate, mean.iterate, from, to);
        return 0;
    }

    @Override
    public void certify() {
        problem.certify();
    }

    /** The iterate has overshot the point by a fixed share of its step. */
    @Override
    double squaredMove() {
        double overshoot = primal.squaredDistance(primal.point, primal.iterate, problem.primal.metric)
                + dual.squaredDistance(dual.point, dual.iterate, problem.dual.metric);
        return overshoot * Math.pow(RELAXATION / (RELAXATION - 1), 2);
    }

    @Override
    void sample() {
        super.sample();
        lagging.sample();
    }

    @Override
    void moveToMean() {
        super.moveToMean();
        lagging.moveToMean();
    }

    @Override
    void restart() {
        lagging.restart();
        super.restart();
    }

    @Override
    void reviewWeights() {
        super.reviewWeights();
        MonotoneMap smooth = problem.smooth;
        if (smooth == null) {
            return;
        }
        double x = primal.travel(primal.anchor, problem.curvatureWeights);
        double[] move = lagging.iterate;
        smooth.apply(lagging.point, gradient);
        smooth.apply(lagging.anchor, move);
        vectors.axpy(-1, move, gradient);
        vectors.combine(1, lagging.point, -1, lagging.anchor, move);
        double wanted = Math.sqrt(Math.max(vectors.dot(gradient, move), 0) / x) / curvatureStep;
        if (!Double.isNaN(wanted)) {
            curvatureStep =
                    Math.min(Math.max(curvatureStep * Math.sqrt(within(MOST_CHANGE, wanted)), LEAST_CURVATURE_STEP), 1);
        }
    }

    @Override
    void setMetrics() {
        problem.setMetrics(weight, curvatureStep, 1);
    }
}
