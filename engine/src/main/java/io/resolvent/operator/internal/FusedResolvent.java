package io.resolvent.operator.internal;

import io.resolvent.kernels.internal.team.RangeTask;

/** A resolvent that runs the loops before and after it range by range, inside its own pass. */
public abstract class FusedResolvent extends Resolvent {
    private static final RangeTask NOTHING = (from, to) -> 0;

    /** The operands of the call under way, kept in fields because a task that captured them would be allocated. */
    protected RangeTask before = NOTHING;

    protected RangeTask after = NOTHING;
    protected double[] source = {};
    protected double[] result = {};

    protected FusedResolvent(Binder binder, int dimension) {
        super(binder, dimension);
    }

    /** Runs {@link #before}, the resolvent from {@link #source} to {@link #result}, and {@link #after} on every range. */
    protected abstract void runPass();

    @Override
    protected final void resolve(double[] point, double[] x) {
        resolveBetween(NOTHING, point, x, NOTHING);
    }

    @Override
    protected final void resolveBetween(RangeTask first, double[] point, double[] x, RangeTask last) {
        before = first;
        after = last;
        source = point;
        result = x;
        runPass();
    }
}
