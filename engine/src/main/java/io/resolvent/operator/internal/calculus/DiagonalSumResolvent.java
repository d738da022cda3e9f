package io.resolvent.operator.internal.calculus;

import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Resolvent;

/** The resolvent of {@code T(x) + d ∘ x + q}: that of {@code T} with the steps {@code t / (1 + t d)}, at another point. */
final class DiagonalSumResolvent extends Wrapper {
    private final AffineForm form;
    private final double[] gain = new double[steps.length];
    private final double[] bias = new double[steps.length];

    DiagonalSumResolvent(Binder binder, Resolvent inner, AffineForm form) {
        super(binder, inner);
        this.form = form;
    }

    @Override
    protected void prepare() {
        for (int i = 0; i < steps.length; i++) {
            gain[i] = 1 / (1 + steps[i] * form.diagonal()[i]);
            argument[i] = gain[i] * steps[i];
            bias[i] = -argument[i] * form.offset()[i];
        }
        inner.setSteps(argument);
    }

    @Override
    void toArgument(double[] point, int from, int to) {
        loops.multiplyAdd(1, gain, point, bias, argument, from, to);
    }
}
