package io.resolvent.splitting.internal.auto;

/**
 * Tseng's forward-backward-forward method in a diagonal metric {@code R}, for an {@code M} that is not symmetric:
 *
 * <pre>
 * z⁺ = resolvent at z − R⁻¹ (S z + q)
 * z ← z − R⁻¹ v,   with the residual v at z⁺
 * </pre>
 */
final class RestartedTseng extends RestartedMethod {
    /** The weights bound each block of {@code S} by 1, and so the whole by the golden ratio. These leave a margin. */
    private static final double LEVEL_WITH_ROWS = 1.7;

    private static final double LEVEL_WITHOUT = 1.1;

    RestartedTseng(BoundProblem problem) {
        super(problem);
    }

    @Override
    public String name() {
        return "restarted-tseng";
    }

    @Override
    double sweep() {
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        problem.multiply(primal.iterate, dual.iterate, x.argument, y.argument, x.element);
        resolve(x, primal, -1);
        resolve(y, dual, 1);
        problem.certify();
        vectors.multiplyAdd(-1, x.steps, x.residual, primal.iterate, primal.iterate);
        vectors.multiplyAdd(-1, y.steps, y.residual, dual.iterate, dual.iterate);
        return 2 * problem.productWork;
    }

    private void resolve(BoundProblem.Block block, RunningMean mean, double sign) {
        vectors.multiplyAdd(sign, block.steps, block.argument, mean.iterate, block.argument);
        block.resolvent.apply(block.argument, block.point);
    }

    @Override
    double squaredMove() {
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        return vectors.weightedDot(x.steps, x.residual, x.residual)
                + vectors.weightedDot(y.steps, y.residual, y.residual);
    }

    @Override
    void setMetrics() {
        problem.setMetrics(weight, 1, problem.dual.size() > 0 ? LEVEL_WITH_ROWS : LEVEL_WITHOUT);
    }
}
