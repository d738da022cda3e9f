package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.Setup;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs Douglas–Rachford on {@code f(x) + g(A x)} as a sum in {@code (x, s)}. One term is {@code g(s)} with the nonsmooth
 * part of {@code f(x)}, whose resolvents are independent. The other is the smooth part of {@code f} on the graph {@code s
 * = A x}, where its values are {@code (∇f(x) + A'y, −y)}.
 *
 * <p>The answer {@code (x, y)} comes from the first term, with {@code y ∈ g(s)}. Its triple has the value {@code (f(x) +
 * A'y, s − A x)}.
 */
public final class GraphForm extends Restatement {
    private final LinearMap map;
    private final @Nullable MonotoneMap smooth;
    private final VectorOps vectors;
    private final Triple triple;
    private final double[][] lifted;
    private final double[] image;
    private final double[] adjoint;
    private final double[] gradient;

    private GraphForm(Step inner, Form.Composite problem, Setup setup) {
        super(inner);
        map = setup.linear(problem.map());
        MonotoneMap forward = Structure.forward(problem.f());
        smooth = forward == null ? null : setup.map(forward);
        vectors = setup.vectors();
        triple = new Triple(problem.sizes());
        lifted = Triple.blocks(inner.sizes());
        image = new double[map.rows()];
        adjoint = new double[map.columns()];
        gradient = new double[map.columns()];
    }

    public static Step of(Form.Composite problem, Setup setup, Function<Form.Sum, Step> method) {
        Form.Sum sum = new Form.Sum(
                MonotoneOperator.product(Structure.backward(problem.f()), problem.g()),
                new GraphOperator(problem.smoothPart(), problem.map(), setup));
        return new GraphForm(method.apply(sum), problem, setup);
    }

    @Override
    public void start(double[][] blocks) {
        int n = adjoint.length;
        map.apply(blocks[0], image);
        map.applyTransposed(blocks[1], adjoint);
        if (smooth != null) {
            smooth.apply(blocks[0], gradient);
        }
        System.arraycopy(blocks[0], 0, lifted[0], 0, n);
        System.arraycopy(image, 0, lifted[0], n, image.length);
        for (int i = 0; i < lifted[1].length; i++) {
            lifted[1][i] = i < n ? gradient[i] + adjoint[i] : -blocks[1][i - n];
        }
        inner.start(lifted);
    }

    /** The first term's value is the inner residual less the second term's. */
    @Override
    public Triple certify() {
        Triple sum = inner.certify();
        double[] x = triple.point[0];
        double[] y = triple.point[1];
        System.arraycopy(sum.point[0], 0, x, 0, x.length);
        System.arraycopy(sum.point[0], x.length, triple.value[1], 0, y.length);
        vectors.combine(1, sum.value[0], -1, sum.point[1], lifted[1]);
        System.arraycopy(lifted[1], 0, triple.value[0], 0, x.length);
        System.arraycopy(lifted[1], x.length, y, 0, y.length);

        map.applyTransposed(y, adjoint);
        if (smooth != null) {
            smooth.apply(x, gradient);
        }
        vectors.combine(1, triple.value[0], 1, gradient, 1, adjoint, triple.value[0]);
        map.apply(x, image);
        vectors.axpy(-1, image, triple.value[1]);
        triple.epsilon = sum.epsilon;
        triple.stepSize = sum.stepSize;
        return triple;
    }

    @Override
    public double[][] estimate() {
        double[][] point = inner.estimate();
        System.arraycopy(point[0], 0, triple.point[0], 0, adjoint.length);
        System.arraycopy(point[1], adjoint.length, image, 0, image.length);
        vectors.scale(-1, image, triple.point[1]);
        return triple.point;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }
}
