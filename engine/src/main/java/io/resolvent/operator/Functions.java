package io.resolvent.operator;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Arguments;
import io.resolvent.operator.internal.Primitive;
import io.resolvent.operator.internal.ValuedFunction;
import io.resolvent.operator.internal.bundle.BundleResolvent;
import io.resolvent.operator.internal.calculus.FunctionCalculus;
import io.resolvent.operator.internal.prox.AffineOperator;
import io.resolvent.operator.internal.prox.GroupNorms;
import io.resolvent.operator.internal.prox.LogisticProx;
import io.resolvent.operator.internal.prox.SeparableProx;
import io.resolvent.solve.internal.Checks;
import java.util.List;

/**
 * The catalogue of convex functions; {@link Sets} has the constraints. Each copies its arguments and takes a step for
 * each coordinate. Losses are sums: {@linkplain ConvexFunction#scale scale} one for a mean, and {@linkplain
 * ConvexFunction#translate translate} it to its targets.
 */
public final class Functions {
    private Functions() {}

    /** Returns the function that is zero everywhere. */
    public static ConvexFunction zero(int dimension) {
        return squaredL2(dimension, 0);
    }

    /** Returns {@code weight ‖x‖₁}. */
    public static ConvexFunction l1(int dimension, double weight) {
        return l1(Arguments.filled(dimension, Checks.nonNegative("the weight", weight)));
    }

    /** Returns {@code Σ weights[i] |x[i]|}. */
    public static ConvexFunction l1(double[] weights) {
        return elasticNet(weights, 1, 0);
    }

    /** Returns {@code weight ‖x‖₂² / 2}. */
    public static ConvexFunction squaredL2(int dimension, double weight) {
        return squaredL2(Arguments.filled(dimension, Checks.nonNegative("the weight", weight)));
    }

    /** Returns {@code Σ weights[i] x[i]² / 2}. */
    public static ConvexFunction squaredL2(double[] weights) {
        double[] diagonal = Arguments.nonNegativeCopy("weights", weights);
        return quadratic(AffineForm.diagonal(diagonal, new double[diagonal.length]));
    }

    /** Returns {@code l1 ‖x‖₁ + l2 ‖x‖₂² / 2}. */
    public static ConvexFunction elasticNet(int dimension, double l1, double l2) {
        return elasticNet(Arguments.filled(dimension, 1), l1, l2);
    }

    /** Returns {@code Σ weights[i] (l1 |x[i]| + l2 x[i]² / 2)}. A weight of 0 leaves a coordinate free. */
    public static ConvexFunction elasticNet(double[] weights, double l1, double l2) {
        double[] w = Arguments.nonNegativeCopy("weights", weights);
        Checks.nonNegative("l1", l1);
        Checks.nonNegative("l2", l2);
        return new Primitive(w.length, binder -> SeparableProx.elasticNet(binder, w, l1, l2))
                .withValue(ValuedFunction.sum((i, x) -> w[i] * (l1 + l2 * Math.abs(x) / 2) * Math.abs(x)));
    }

    /** Returns {@code Σ weights[g] ‖x_g‖₂}, over consecutive groups of the given sizes. */
    public static ConvexFunction groupL2(int[] sizes, double[] weights) {
        double[] w = Arguments.nonNegativeCopy("weights", Checks.length("weights", weights, sizes.length));
        GroupNorms norms = new GroupNorms(Arguments.starts("sizes", sizes), w);
        return new ValuedFunction(norms, norms::value);
    }

    /** Returns the sum of {@code x[i]² / 2} up to the threshold, continued by its tangents beyond. */
    public static ConvexFunction huber(int dimension, double threshold) {
        Checks.positive("the threshold", threshold);
        return new Primitive(dimension, binder -> SeparableProx.huber(binder, dimension, threshold))
                .withValue(ValuedFunction.sum((i, x) -> {
                    double inside = Math.min(Math.abs(x), threshold);
                    return inside * (Math.abs(x) - inside / 2);
                }));
    }

    /** Returns {@code Σ max(0, 1 − labels[i] x[i])}, for labels of 1 or −1. */
    public static ConvexFunction hinge(double[] labels) {
        double[] y = Arguments.labelsCopy(labels);
        return new Primitive(y.length, binder -> SeparableProx.hinge(binder, y))
                .withValue(ValuedFunction.sum((i, x) -> Math.max(0, 1 - y[i] * x)));
    }

    /** Returns {@code Σ log(1 + exp(−labels[i] x[i]))}, for labels of 1 or −1. */
    public static ConvexFunction logistic(double[] labels) {
        double[] y = Arguments.labelsCopy(labels);
        return new Primitive(y.length, binder -> new LogisticProx(binder, y))
                .withValue(ValuedFunction.sum((i, x) -> Math.max(0, -y[i] * x) + Math.log1p(Math.exp(-Math.abs(x)))));
    }

    /**
     * Returns {@code x'Px / 2 + q'x}. Its prox is a linear system, which a solver factorises once for each step size, or
     * solves by conjugate gradients.
     *
     * @param p symmetric and positive semidefinite, with both triangles stored
     */
    public static ConvexFunction quadratic(CsrMatrix p, double[] q) {
        AffineForm form = AffineForm.checked("P", p, q);
        if (!form.symmetric()) {
            throw new IllegalArgumentException("P is not symmetric: store both of its triangles");
        }
        return quadratic(form);
    }

    /**
     * Returns a finite convex function of which only values and subgradients are known. A bundle method approximates its
     * prox, which suits up to some hundreds of variables in each function.
     */
    public static ConvexFunction fromSubgradients(int dimension, SubgradientOracle oracle) {
        return new ValuedFunction(
                new Primitive(dimension, binder -> new BundleResolvent(binder, dimension, oracle)).inOneGroup(),
                x -> oracle.evaluate(x, new double[dimension]));
    }

    /** Returns the sum of functions of consecutive blocks of coordinates. Their proxes run in parallel. */
    public static ConvexFunction blockSum(ConvexFunction... blocks) {
        return FunctionCalculus.blockSum(List.of(blocks));
    }

    private static ConvexFunction quadratic(AffineForm form) {
        return new ValuedFunction(new AffineOperator(form), form::potential);
    }
}
