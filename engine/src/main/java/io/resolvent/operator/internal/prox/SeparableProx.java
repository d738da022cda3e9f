package io.resolvent.operator.internal.prox;

import io.resolvent.kernels.internal.simd.DenseLoops;
import io.resolvent.kernels.internal.simd.ProxLoops;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.PiecewiseResolvent;
import io.resolvent.operator.internal.Resolvent;

/** The resolvents that are one pass of a vectorised loop. */
public final class SeparableProx {
    private SeparableProx() {}

    public static Resolvent positivePart(Binder binder, int dimension) {
        ProxLoops loops = binder.workspace().loops(ProxLoops.class);
        return new PiecewiseResolvent(binder, dimension) {
            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                loops.positivePart(point, x, first, end);
            }
        };
    }

    public static Resolvent elasticNet(Binder binder, double[] weights, double l1, double l2) {
        ProxLoops loops = binder.workspace().loops(ProxLoops.class);
        return new PiecewiseResolvent(binder, weights.length) {
            private final double[] weightedSteps = new double[weights.length];

            @Override
            protected void prepare() {
                vectors.multiply(steps, weights, weightedSteps);
            }

            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                loops.shrink(point, weightedSteps, l1, l2, x, first, end);
            }
        };
    }

    public static Resolvent huber(Binder binder, int dimension, double threshold) {
        ProxLoops loops = binder.workspace().loops(ProxLoops.class);
        return new PiecewiseResolvent(binder, dimension) {
            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                loops.huber(point, steps, threshold, x, first, end);
            }
        };
    }

    public static Resolvent hinge(Binder binder, double[] labels) {
        ProxLoops loops = binder.workspace().loops(ProxLoops.class);
        return new PiecewiseResolvent(binder, labels.length) {
            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                loops.hinge(point, steps, labels, x, first, end);
            }
        };
    }

    /** The resolvent of a form without a matrix: {@code (v − t q) / (1 + t d)}. */
    public static Resolvent affine(Binder binder, AffineForm form) {
        return new Affine(binder, form, false);
    }

    /** The resolvent of the inverse of such a form: {@code (d v + t q) / (t + d)}. */
    public static Resolvent affineInverse(Binder binder, AffineForm form) {
        return new Affine(binder, form, true);
    }

    private static final class Affine extends PiecewiseResolvent {
        private final DenseLoops loops;
        private final AffineForm form;
        private final boolean inverse;
        private final double[] gain = new double[steps.length];
        private final double[] bias = new double[steps.length];

        Affine(Binder binder, AffineForm form, boolean inverse) {
            super(binder, form.dimension());
            loops = binder.workspace().loops(DenseLoops.class);
            this.form = form;
            this.inverse = inverse;
        }

        @Override
        protected void prepare() {
            if (inverse) {
                vectors.combine(1, steps, 1, form.diagonal(), gain);
                vectors.divide(steps, gain, bias);
                vectors.divide(form.diagonal(), gain, gain);
            } else {
                vectors.fill(1, gain);
                vectors.multiplyAdd(1, steps, form.diagonal(), gain, bias);
                vectors.divide(gain, bias, gain);
                vectors.multiply(gain, steps, bias);
                vectors.scale(-1, bias, bias);
            }
            vectors.multiply(bias, form.offset(), bias);
        }

        @Override
        protected void resolve(double[] point, double[] x, int first, int end) {
            loops.multiplyAdd(1, gain, point, bias, x, first, end);
        }
    }
}
