package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.Step;
import io.resolvent.splitting.internal.Setup;

/**
 * Puts the second block of a saddle point problem exactly into its set. A method that restates the problem has that block
 * as a multiplier, which comes from a difference and may miss the set by its rounding.
 */
public final class WithinDomain extends Restatement {
    /** As its step vanishes, a resolvent becomes the projection onto the operator's domain. */
    private static final double VANISHING_STEP = 0x1p-100;

    private final Resolvent projection;
    private final VectorOps vectors;
    private final double[] projected;

    private WithinDomain(Step inner, Resolvent projection, VectorOps vectors) {
        super(inner);
        this.projection = projection;
        this.vectors = vectors;
        projection.setStep(VANISHING_STEP);
        projected = new double[projection.dimension()];
    }

    public static Step of(Step step, Form form, Setup setup) {
        boolean restated = step instanceof Restatement || step.sizes().length > 2;
        if (!(restated && form instanceof Form.TwoBlock problem)) {
            return step;
        }
        MonotoneOperator set = Structure.backward(problem.second());
        Resolvent resolvent = setup.binder().resolvent(set);
        return resolvent.isExact() ? new WithinDomain(step, resolvent, setup.vectors()) : step;
    }

    @Override
    public void start(double[][] blocks) {
        inner.start(blocks);
    }

    /** Changes the point itself, so that its certificate shows what was returned. */
    @Override
    public void extract(double[][] point, double[]... blocks) {
        double[] multiplier = point[point.length - 1];
        projection.apply(multiplier, projected);
        if (Double.isFinite(vectors.normInf(projected))) {
            vectors.copy(projected, multiplier);
        }
        inner.extract(point, blocks);
    }
}
