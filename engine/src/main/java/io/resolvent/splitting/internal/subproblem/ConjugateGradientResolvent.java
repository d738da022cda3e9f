package io.resolvent.splitting.internal.subproblem;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.IterativeResolvent;

/** The prox of a quadratic by conjugate gradients: a subproblem with no coupling and {@code G = D⁻¹}. */
final class ConjugateGradientResolvent extends IterativeResolvent {
    private static final double[] NO_ROWS = {};

    private final CoupledSubproblem subproblem;
    private final double[] weights;

    ConjugateGradientResolvent(Binder binder, AffineForm form) {
        super(binder, form.dimension());
        LinearMap none = LinearMap.of(CsrMatrix.builder(0, steps.length).build());
        subproblem = new ConjugateGradientSubproblem(binder, form, none);
        weights = new double[steps.length];
    }

    @Override
    protected void prepare() {
        invertSteps(weights);
        subproblem.setWeights(NO_ROWS, weights);
    }

    @Override
    protected double iterate(double[] point, double[] x, double[] u, Accuracy accuracy) {
        return subproblem.solve(NO_ROWS, point, x, u, accuracy);
    }
}
