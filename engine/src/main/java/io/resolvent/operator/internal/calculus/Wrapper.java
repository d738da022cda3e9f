package io.resolvent.operator.internal.calculus;

import io.resolvent.kernels.internal.simd.DenseLoops;
import io.resolvent.kernels.internal.team.RangeTask;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.FusedResolvent;
import io.resolvent.operator.internal.Resolvent;

/**
 * The resolvent of a calculus rule: the one that it calls, between two changes of variable that go coordinate by coordinate.
 * It is as exact and as flexible as that one, and adds no pass over memory where that one falls into pieces.
 */
abstract class Wrapper extends FusedResolvent {
    protected final Resolvent inner;

    /** The point at which the inner resolvent is called. */
    protected final double[] argument;

    protected final DenseLoops loops;

    private final RangeTask enter = this::enter;
    private final RangeTask leave = this::leave;

    Wrapper(Binder binder, Resolvent inner) {
        super(binder, inner.dimension());
        this.inner = inner;
        argument = new double[inner.dimension()];
        loops = binder.workspace().loops(DenseLoops.class);
    }

    /** Writes a range of the argument for a point. */
    abstract void toArgument(double[] point, int from, int to);

    /** Turns a range of the inner resolvent's result into this one's. */
    void toResult(double[] x, int from, int to) {}

    @Override
    protected final void runPass() {
        inner.applyBetween(enter, argument, result, leave);
    }

    private double enter(int from, int to) {
        before.run(from, to);
        toArgument(source, from, to);
        return 0;
    }

    private double leave(int from, int to) {
        toResult(result, from, to);
        return after.run(from, to);
    }

    @Override
    public final boolean acceptsDiagonalSteps() {
        return inner.acceptsDiagonalSteps();
    }

    @Override
    public final boolean accepts(double[] source, int offset) {
        return inner.accepts(source, offset);
    }

    @Override
    public final boolean isExact() {
        return inner.isExact();
    }

    @Override
    public void reset() {
        inner.reset();
    }
}
