package io.resolvent.fit.internal.consensus;

import io.resolvent.fit.internal.Centring;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.consensus.Reply.Sum;
import io.resolvent.fit.internal.consensus.Request.Kind;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.ChangeBudget;
import java.util.Map;

/**
 * The coordinator of consensus VM-PADMM (GAM17 §3.1, with R = S = 0) for {@code minimise penalty(z) + Σ fᵢ(xᵢ)} subject
 * to {@code xᵢ = z}, where fᵢ sums the losses of block i and that block's constraint has the metric {@code ρ Dᵢ}:
 *
 * <pre>
 * z  ← argmin penalty(z) + Σ γᵢ'z + ρ Σ ‖xᵢ − z‖²_Dᵢ / 2      here, in closed form
 * xᵢ ← argmin fᵢ(x) − γᵢ'x + ρ ‖x − z‖²_Dᵢ / 2               in the block, inexactly
 * γᵢ ← γᵢ − ρ Dᵢ (xᵢ − z)                                    as a subgradient of fᵢ at xᵢ
 * </pre>
 *
 * <p>One step is one round, the duality gap included. ρ follows the curvature that the blocks meet along their moves,
 * within the paper's bound on a metric's change.
 */
public final class ConsensusFitter implements Fitter {
    private static final double FIRST_PENALTY_PARAMETER = 0.12;
    private static final double LARGEST_CHANGE = 4;

    /** The share of its mismatch with the curvature that ρ makes up in a round, on a logarithmic scale. */
    private static final double GAIN = 0.7;

    /** After so many rounds the gain is halved. */
    private static final double FADING = 20;

    /** The growth of ρ after a round whose objective is worse than the best by more than the gap. */
    private static final double BOOST = 1.5;

    /** A smaller change of ρ does not pay for the blocks' new factorisations. */
    private static final double LEAST_CHANGE = 1.2;

    private final Blocks blocks;
    private final VectorOps vectors;
    private final Meter meter;
    private final Request request;
    private final History history;
    private final Acceleration acceleration;
    private final ConsensusBound bound;
    private final ChangeBudget budget = new ChangeBudget(ChangeBudget.DEFAULT_TOTAL, LARGEST_CHANGE);
    private final double[] uncentred;
    private final double[] best;
    private Penalty meanPenalty = new Penalty(0, 0, 0);
    private Penalty penalty = meanPenalty;
    private double lossAtZero;
    private double bestObjective;
    private LowerBound bestBound = new LowerBound(0);
    private double lastObjective;
    private double wantedChange;
    private int blockCount;
    private int rounds;
    private long newtonSteps;
    private long restartedBlocks;

    /** Sets up for a model of so many coefficients. */
    public ConsensusFitter(Blocks blocks, int size, Workspace workspace) {
        this.blocks = blocks;
        vectors = workspace.vectors();
        meter = workspace.profiler().phase("round");
        request = new Request(size, History.slotsFor(size));
        history = new History(size, vectors);
        acceleration = new Acceleration(history, size, workspace);
        bound = new ConsensusBound(blocks, size);
        uncentred = new double[size];
        best = new double[size];
    }

    @Override
    public String name() {
        return "consensus";
    }

    @Override
    public int defaultMaxIterations() {
        return 10_000;
    }

    @Override
    public void start(Start start) {
        meanPenalty = start.penalty();
        bestBound = start.bound();
        budget.reset();
        acceleration.reset();
        wantedChange = 1;
        bestObjective = Double.NaN;
        rounds = 0;
        newtonSteps = 0;
        restartedBlocks = 0;
        if (start.resume()) {
            vectors.fill(0, request.mixture);
            request.mixture[history.slot(0)] = 1;
            Centring.toCentred(request.offsets, start.coefficients(), request.point);
            exchange();
            return;
        }
        Reply first = restart(start.coefficients());
        if (request.offsets.length == 0 && first.positiveGradient.length > 0) {
            request.offsets = Centring.offsets(first.columnSums, first.columnSquares, first.columnEntries);
            if (request.offsets.length > 0) {
                restart(start.coefficients());
            }
        }
    }

    @Override
    public boolean advance() {
        acceleration.mix(penalty, request.penaltyParameter, request.mixture);
        history.consensus(request.mixture, penalty, request.penaltyParameter, request.point);
        Reply reply = exchange();
        if (lastObjective > bestObjective * (1 + bestBound.relativeGap())) {
            request.penaltyParameter *= budget.grant(BOOST);
            wantedChange = 1;
        } else if (reply.get(Sum.RESTARTED_BLOCKS) == 0) {
            adaptPenaltyParameter(reply.products[request.slot()], history.squaredMove(request.mixture));
        }
        return true;
    }

    @Override
    public double[] coefficients() {
        return best;
    }

    @Override
    public double objective() {
        return bestObjective;
    }

    @Override
    public void raise(LowerBound lowerBound) {
        bound.raise(lowerBound, penalty, request.point);
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("blocks", Integer.toString(blockCount));
        details.put("rounds", Integer.toString(rounds));
        details.put("local newton steps", Long.toString(newtonSteps));
        details.put("restarted blocks", Long.toString(restartedBlocks));
    }

    /** The mean loss of the model that predicts 0, once a round has run. */
    double lossAtZero() {
        return lossAtZero;
    }

    /** Runs a round in which the blocks forget what went before, and describe their columns. */
    private Reply restart(double[] coefficients) {
        Centring.toCentred(request.offsets, coefficients, request.point);
        request.kind = vectors.normInf(coefficients) == 0 ? Kind.COLD : Kind.WARM;
        request.round = 0;
        request.penaltyParameter = FIRST_PENALTY_PARAMETER;
        history.keepNewest(0);
        return exchange();
    }

    private Reply exchange() {
        request.round++;
        request.wantsMagnitudes = !request.isFirst() && bound.wantsMagnitudes();
        // The blocks are to judge the very point that would be returned, whose intercept is rounded.
        Centring.fromCentred(request.offsets, request.point, uncentred);
        Centring.toCentred(request.offsets, uncentred, request.point);
        long started = meter.start();
        Reply reply = blocks.exchange(request);
        meter.stop(started);
        count(reply);
        bound.take(reply, request.isFirst());
        if (request.isFirst()) {
            lossAtZero = reply.get(Sum.LOSS_AT_ZERO) / reply.get(Sum.ROWS);
        }
        request.kind = Kind.NEXT;
        if (reply.get(Sum.RESTARTED_BLOCKS) > 0) {
            history.keepNewest(0);
        }
        history.add(request, reply);
        keepIfBest(reply.get(Sum.LOSS) / reply.get(Sum.ROWS) + meanPenalty.value(request.point));
        return reply;
    }

    private void count(Reply reply) {
        if (rounds++ == 0) {
            if (reply.get(Sum.ROWS) == 0) {
                throw new IllegalArgumentException("there are no samples to fit");
            }
            penalty = meanPenalty.times(reply.get(Sum.ROWS));
            blockCount = (int) reply.get(Sum.BLOCKS);
        }
        newtonSteps += (long) reply.get(Sum.NEWTON_STEPS);
        restartedBlocks += (long) reply.get(Sum.RESTARTED_BLOCKS);
    }

    private void keepIfBest(double objective) {
        lastObjective = objective;
        if (objective <= bestObjective || Double.isNaN(bestObjective)) {
            bestObjective = objective;
            vectors.copy(uncentred, best);
        }
    }

    /** The multipliers moved by ρ D (x − z), so the ratio of the two squares is that of the curvature to ρ, squared. */
    private void adaptPenaltyParameter(double squaredDisplacement, double squaredMove) {
        if (squaredDisplacement > 0 && squaredMove > 0) {
            wantedChange *= Math.pow(squaredDisplacement / squaredMove, GAIN / 2 / (1 + rounds / FADING));
        }
        if (Math.max(wantedChange, 1 / wantedChange) >= LEAST_CHANGE) {
            request.penaltyParameter *= budget.grant(wantedChange);
            wantedChange = 1;
        }
    }
}
