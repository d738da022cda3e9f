package io.resolvent.fit.internal.consensus;

import io.resolvent.fit.Classes;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.DualityGap;
import io.resolvent.fit.internal.RowLoss;
import io.resolvent.fit.internal.consensus.Reply.Sum;
import io.resolvent.fit.internal.consensus.Request.Kind;
import io.resolvent.fit.internal.newton.Minimiser;
import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a fit, with their Gram matrix and its factor, and the multipliers of the last rounds.
 *
 * <p>It may be lost and built again at any time. A block that has missed a round takes the gradient at the consensus
 * point for its multiplier, which is what the multiplier tends to, and says so. ADMM converges from any multipliers,
 * and no bound depends on them being right. A round may also be repeated, since it does not overwrite what it reads.
 */
public final class RowBlock {
    private static final long NO_ROUND = Long.MIN_VALUE;

    private final BlockColumns columns;
    private final Design design;
    private final DualityGap gap;
    private final LocalProblem problem;
    private final Minimiser minimiser;
    private final DualShare dualShare;
    private final VectorOps vectors;
    private final double[] consensus;
    private final double[] multiplier;
    private final double[] weightedDisplacement;
    private final double[][] multipliers;
    private final double[][] displacements;
    private final double[] products;
    private long lastRound = NO_ROUND;
    private boolean forgetful;
    private int steps;
    private double lossSum;

    /**
     * Builds a block that works on the calling thread.
     *
     * @param rows with as many features as the whole data has; there may be no rows
     * @param objective of which only the loss and the intercept matter here
     * @param classes those of the whole data for a classification, and else null
     */
    public RowBlock(Samples rows, Objective objective, @Nullable Classes classes) {
        this(rows, objective, classes, Kernels.VECTOR);
    }

    /** Builds such a block on the given kernels. */
    public RowBlock(Samples rows, Objective objective, @Nullable Classes classes, Kernels kernels) {
        this(
                new BlockColumns(Csr.of(rows.features()), 0, rows.size(), objective.hasIntercept()),
                classes == null ? rows.labels() : classes.signs(rows.labels()),
                objective,
                History.slotsFor(rows.featureCount() + (objective.hasIntercept() ? 1 : 0)),
                new Workspace(kernels, 1));
    }

    RowBlock(BlockColumns columns, double[] labels, Objective objective, int slots, Workspace workspace) {
        this.columns = columns;
        RowLoss loss = RowLoss.of(objective);
        design = new Design(columns.rows(), labels, objective.hasIntercept(), workspace);
        gap = new DualityGap(design, loss);
        problem = new LocalProblem(design, loss);
        minimiser = problem.minimiser();
        dualShare = new DualShare(design, loss);
        vectors = workspace.vectors();
        consensus = new double[design.columns()];
        multiplier = new double[design.columns()];
        weightedDisplacement = new double[design.columns()];
        multipliers = new double[slots][design.columns()];
        displacements = new double[slots][design.columns()];
        products = new double[slots];
    }

    /** Does this block's part of a round. */
    public synchronized Reply answer(Request request) {
        Reply reply = new Reply(request.point.length, request.mixture.length, design.hasIntercept(), request.isFirst());
        work(request);
        addTo(request, reply);
        return reply;
    }

    /** The part of {@link #answer} that may run beside other blocks. */
    void work(Request request) {
        columns.gather(request.point, consensus);
        if (request.kind == Kind.PROBE) {
            gap.lossGradient(consensus, multiplier);
            return;
        }
        forgetful = request.kind == Kind.NEXT && lastRound != request.round - 1 && lastRound != request.round;
        // An exception in what follows leaves the block as one that has missed a round.
        lastRound = NO_ROUND;
        chooseMultiplier(forgetful ? Kind.WARM : request.kind, request.mixture);
        steps = problem.solve(consensus, multiplier, request.stiffness);
        remember(request.slot());
        dualShare.compute(minimiser.slopes());
        lossSum = gap.lossSum(consensus);
        lastRound = request.round;
    }

    void addTo(Request request, Reply reply) {
        reply.add(Sum.BLOCKS, 1);
        reply.add(Sum.ROWS, design.rows());
        if (request.kind == Kind.PROBE) {
            columns.addTo(multiplier, reply.gradient);
            return;
        }
        columns.addTo(weightedDisplacement, reply.displacement);
        columns.addTo(minimiser.gradient(), reply.gradient);
        columns.addTo(problem.metric(), reply.metric);
        columns.addTo(design.columnSquares(), reply.columnSquares);
        for (int slot = 0; slot < products.length; slot++) {
            reply.products[slot] += products[slot];
        }
        reply.add(Sum.FORGETFUL_BLOCKS, forgetful ? 1 : 0);
        reply.add(Sum.NEWTON_STEPS, steps);
        reply.add(Sum.LOSS, lossSum);
        dualShare.addTo(reply, columns);
    }

    double[] slopes() {
        return minimiser.slopes();
    }

    private void chooseMultiplier(Kind kind, double[] mixture) {
        Arrays.fill(multiplier, 0);
        if (kind == Kind.NEXT) {
            for (int slot = 0; slot < mixture.length; slot++) {
                if (mixture[slot] != 0) {
                    vectors.axpy(mixture[slot], multipliers[slot], multiplier);
                }
            }
            return;
        }
        minimiser.start(consensus, false);
        if (kind == Kind.WARM) {
            vectors.copy(minimiser.gradient(), multiplier);
        }
    }

    private void remember(int slot) {
        vectors.copy(minimiser.gradient(), multipliers[slot]);
        vectors.combine(1, minimiser.point(), -1, consensus, displacements[slot]);
        vectors.multiply(problem.metric(), displacements[slot], weightedDisplacement);
        for (int other = 0; other < products.length; other++) {
            products[other] = vectors.dot(weightedDisplacement, displacements[other]);
        }
    }
}
