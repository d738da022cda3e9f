package io.resolvent.splitting.internal.block;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.proximal.internal.HybridUpdate;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.StepSize;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.BlockSolver;
import io.resolvent.splitting.internal.Field;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.PrimalDualMetric;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.form.Bilinear;
import io.resolvent.splitting.internal.form.Form;
import java.util.List;
import java.util.Map;

/**
 * BD-HPE (MS13 §3) for {@code 0 ∈ F(x, y) + A(x) × B(y)}. Either block may lead, as the paper's {@code x}.
 *
 * <pre>
 * ã ∈ A^ε(x̃),  c (F_x(x̃, y) + ã) + x̃ − x ≈ 0        (27)
 * b̃ ∈ B^ε(ỹ),  c (F_y(x̃, ỹ) + b̃) + ỹ − y ≈ 0        (29)
 * (x, y) ← (x, y) − c (F(x̃, ỹ) + (ã, b̃))            (30)
 * </pre>
 *
 * <p>The step size is the largest that (26) allows, which is {@code σ/L} for the exact method, (55) for the Tseng-based
 * one and (63) for convex programs. Prop. 3.1 then promises the test of HPE. We check it all the same and halve the step
 * if it fails, so that an estimated norm is safe and an unknown one is found by search.
 */
public final class BlockDecomposition implements Step {
    private static final double DEFAULT_SIGMA = 0.9;

    /** The share of σ that goes to resolvents that are iterative. */
    private static final double INNER_SHARE = 0.25;

    private final VectorOps vectors;
    private final PrimalDualMetric metric;
    private final HybridUpdate update;
    private final Triple triple;
    private final Field field;
    private final Block leading;
    private final Block trailing;
    private final StepBound bound;
    private final StepSize stepSize;
    private final double givenStep;
    private final double sigma;

    /** Whether the trailing block's centre is its last point, so that the leading block's offset is at hand. */
    private boolean trailingStayed;

    private BlockDecomposition(Form.TwoBlock problem, List<BlockSolver> defaults, int defaultLead, Setup setup) {
        double wanted = setup.option(Option.ERROR_TOLERANCE).orElse(DEFAULT_SIGMA);
        double tolerance = setup.option(Option.SUBPROBLEM_TOLERANCE).orElse(INNER_SHARE * wanted);
        List<BlockSolver> solvers = setup.option(Option.BLOCK_SOLVERS).orElse(defaults);
        int lead = setup.option(Option.SWAPPED).isPresent() ? 1 - defaultLead : defaultLead;
        vectors = setup.vectors();
        metric = new PrimalDualMetric(setup, problem.sizes(), 2);
        update = new HybridUpdate(setup.workspace(), metric.weights(0), metric.weights(1));
        triple = new Triple(problem.sizes());
        field = new Field(problem.coupling(), null, null, setup);
        leading = new Block(problem, lead, update.centre[1 - lead], solvers.get(lead), tolerance, setup);
        trailing = new Block(problem, 1 - lead, leading.point, solvers.get(1 - lead), tolerance, setup);
        double norm = problem.coupling() instanceof Bilinear k ? setup.norm(k.map()) : Double.NaN;
        bound = new StepBound(leading.step, trailing.step, norm);
        metric.keepWeightAbove(bound.relativeLipschitz((lead == 0 ? leading : trailing).step));
        metric.keepWeightBelow(1 / bound.relativeLipschitz((lead == 0 ? trailing : leading).step));
        givenStep = setup.option(Option.STEP_SIZE).orElse(0.0);
        sigma = admissibleSigma(wanted);
        stepSize = new StepSize(givenStep > 0 || (bound.isKnown() && isUniform()) ? 1 : StepSize.SEARCHING);
    }

    /** §5.1: both blocks by their resolvents. */
    public static Step exact(Form.TwoBlock problem, Setup setup) {
        return new BlockDecomposition(problem, List.of(BlockSolver.RESOLVENT, BlockSolver.RESOLVENT), 0, setup);
    }

    /** §5.2: both blocks by Tseng's step. */
    public static Step tsengBased(Form.TwoBlock problem, Setup setup) {
        return new BlockDecomposition(problem, List.of(BlockSolver.TSENG, BlockSolver.TSENG), 0, setup);
    }

    /** §5.3: first the multiplier, which is our second block, and then a gradient step in the variables. */
    public static Step forConvexProgram(Form.TwoBlock problem, Setup setup) {
        return new BlockDecomposition(problem, List.of(BlockSolver.GRADIENT, BlockSolver.RESOLVENT), 1, setup);
    }

    @Override
    public void start(double[][] blocks) {
        update.start(blocks);
        metric.start(update.centre);
        leading.step.reset();
        trailing.step.reset();
        stepSize.start(givenStep > 0 ? givenStep : bound.largestStep(sigma));
        trailingStayed = false;
    }

    @Override
    public boolean advance() {
        if (metric.update(update.centre) && givenStep == 0 && bound.isKnown()) {
            stepSize.set(bound.largestStep(sigma));
        }
        while (!update.allowsExtragradient(sweep(stepSize.value()), sigma)) {
            trailingStayed = false;
            if (!stepSize.shrink()) {
                return false;
            }
        }
        update.extragradient(triple); // (30)
        trailingStayed = trailing.step.residualRatio(1) == 0;
        stepSize.grow();
        return true;
    }

    /** Solves the two subproblems, and completes their values to a triple of the whole operator. */
    private Triple sweep(double c) {
        if (!trailingStayed) {
            leading.setOffset(trailing.centre);
        }
        triple.epsilon = leading.solve(c); // (27)
        trailing.setOffset(leading.point);
        triple.epsilon += trailing.solve(c); // (29)

        leading.addCouplingResidual(trailing.centre, trailing.point); // (31)
        vectors.axpy(1, trailing.offset, trailing.value);
        triple.stepSize = c;
        return triple;
    }

    @Override
    public Triple certify() {
        return triple;
    }

    @Override
    public double[][] iterate() {
        return update.centre;
    }

    @Override
    public void resume() {
        trailingStayed = false;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        metric.describe(details);
        details.put("rejected steps", Integer.toString(stepSize.rejections()));
    }

    /** A step size of the user's brings its own σ, which may reach 1 (Thm 3.3). */
    private double admissibleSigma(double wanted) {
        double inner = bound.errorRatio(0);
        if (inner >= wanted) {
            throw new IllegalArgumentException(
                    "the error tolerance must lie in (" + inner + ", 1) to leave room for a step, not " + wanted);
        }
        boolean uniform = isUniform();
        if (uniform && bound.errorRatio(givenStep) > 1) {
            throw new IllegalArgumentException(
                    "the step size must lie in (0, " + bound.largestStep(1) + "] for this problem, not " + givenStep);
        }
        return uniform ? Math.max(wanted, bound.errorRatio(givenStep)) : wanted;
    }

    private boolean isUniform() {
        return metric.weights(0).isUniform() && metric.weights(1).isUniform();
    }

    /**
     * One block, as it sees its part of {@code F} while the other stands still. A bilinear coupling is then a constant, the
     * offset. Any other joins the block's operator, and the offset stays 0.
     */
    private final class Block {
        final int index;
        final double[] centre;
        final double[] point;
        final double[] value;
        final double[] offset;
        final BlockStep step;
        private final boolean varies;
        private final double[] work;

        /** Takes the array in which the other block stands during this one's subproblem. */
        Block(Form.TwoBlock problem, int index, double[] other, BlockSolver solver, double tolerance, Setup setup) {
            this.index = index;
            centre = update.centre[index];
            point = triple.point[index];
            value = triple.value[index];
            offset = new double[point.length];
            varies = field.variesWithinBlock(index);
            work = new double[varies ? point.length : 0];
            MonotoneMap part = MonotoneMap.of(point.length, (own, out) -> field.apply(index, own, other, out));
            step = BlockStep.of(
                    solver,
                    index == 0 ? problem.first() : problem.second(),
                    own -> varies ? own.plus(part) : own,
                    metric.weights(index),
                    tolerance,
                    setup);
        }

        void setOffset(double[] other) {
            if (!varies) {
                field.apply(index, point, other, offset);
            }
        }

        double solve(double c) {
            return step.solve(c, centre, offset, point, value);
        }

        /** Brings the value to the other block's new point, by {@code r_x = F_x(x̃, ỹ) − F_x(x̃, y)} of MS13 after (25). */
        void addCouplingResidual(double[] before, double[] after) {
            if (varies) {
                field.apply(index, point, before, work);
                vectors.axpy(-1, work, value);
                field.apply(index, point, after, work);
                vectors.axpy(1, work, value);
            } else {
                setOffset(after);
                vectors.axpy(1, offset, value);
            }
        }
    }
}
