package io.resolvent.interior;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.team.Reductions;
import io.resolvent.kernels.internal.team.Reductions.Pass;

/** Many cones of one family, one after another in the pairs. Each operation is one loop over them, on the team. */
public abstract class ConeFamily implements InteriorCone {
    /** The cones that take a few microseconds. */
    private static final int GRAIN = 128;

    /** Where each cone starts, counted from the first; and the end. */
    final int[] start;

    /** Where the first cone is in the pairs. */
    int offset;

    // The arguments of the pass under way.
    Pairs iterate = new Pairs(0);
    Direction direction = new Direction(0, 0);
    double[] centring = {};
    double primalStep;
    double dualStep;
    double mu;

    private final Reductions passes;
    private final Pass scaling = (from, to, failed) -> failed[0] = scaleRange(from, to) ? 0 : 1;
    private final Pass correcting = (from, to, none) -> correctRange(from, to);
    private final Pass recentring = (from, to, none) -> recentreRange(from, to);
    private final Pass completing = this::completeRange;
    private final Pass admitting = (from, to, refused) -> refused[0] = admitsRange(from, to) ? 0 : 1;

    ConeFamily(int[] sizes, Workspace workspace) {
        passes = new Reductions(workspace.team(), 2);
        start = new int[sizes.length + 1];
        for (int cone = 0; cone < sizes.length; cone++) {
            start[cone + 1] = start[cone] + sizes[cone];
        }
    }

    /** Sets where the first cone is in the pairs. */
    public final void moveTo(int offset) {
        this.offset = offset;
    }

    /** Returns where a cone is in the pairs. */
    public final int first(int cone) {
        return offset + start[cone];
    }

    /** Moves the iterate's entries along a ray of the central path, by these multiples of its unit pair. */
    public abstract void shift(Pairs iterate, double slackShift, double multiplierShift);

    /** Returns an entry of a cone's {@code H}. */
    public abstract double scaling(int cone, int row, int column);

    /** Scales these cones, and returns false if rounding has left the interior of one. */
    abstract boolean scaleRange(int from, int to);

    abstract void correctRange(int from, int to);

    abstract void recentreRange(int from, int to);

    /** Completes these cones' direction, and writes the reciprocals of the primal and the dual limit. */
    abstract void completeRange(int from, int to, double[] inverseLimits);

    abstract boolean admitsRange(int from, int to);

    /** Returns the number of the range that starts at this cone, for work arrays of its own. */
    final int shardOf(int from) {
        return passes.shardOf(from);
    }

    final int count() {
        return start.length - 1;
    }

    @Override
    public final int end() {
        return first(count());
    }

    @Override
    public final boolean scale(Pairs iterate) {
        this.iterate = iterate;
        passes.run(count(), GRAIN, scaling);
        return passes.sum(0) == 0;
    }

    @Override
    public final void correct(Direction predictor, double mu, double[] centring) {
        this.centring = centring;
        run(correcting, predictor, 0, 0, mu);
    }

    @Override
    public final void recentre(Direction direction, double primalStep, double dualStep, double mu, double[] centring) {
        this.centring = centring;
        run(recentring, direction, primalStep, dualStep, mu);
    }

    @Override
    public final void complete(Direction direction) {
        run(completing, direction, 0, 0, 0);
        direction.limit(1 / passes.max(0), 1 / passes.max(1));
    }

    @Override
    public final boolean admits(Direction direction, double primalStep, double dualStep, double mu) {
        run(admitting, direction, primalStep, dualStep, mu);
        return passes.sum(0) == 0;
    }

    private void run(Pass pass, Direction direction, double primalStep, double dualStep, double mu) {
        this.direction = direction;
        this.primalStep = primalStep;
        this.dualStep = dualStep;
        this.mu = mu;
        passes.run(count(), GRAIN, pass);
    }
}
