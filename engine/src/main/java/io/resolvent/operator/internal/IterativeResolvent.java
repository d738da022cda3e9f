package io.resolvent.operator.internal;

/** A resolvent that has no closed form: its exact value is an approximation driven to rounding. */
public abstract class IterativeResolvent extends Resolvent {
    private final Accuracy exact = new Accuracy();
    private final double[] value;

    protected IterativeResolvent(Binder binder, int dimension) {
        super(binder, dimension);
        value = new double[dimension];
    }

    @Override
    public final boolean isExact() {
        return false;
    }

    @Override
    protected final void resolve(double[] point, double[] x) {
        vectors.copy(point, x);
        iterate(point, x, value, exact);
    }

    @Override
    protected abstract double iterate(double[] point, double[] x, double[] u, Accuracy accuracy);
}
