package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.Setup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Moves parts of {@code f} in {@code f(x) + g(A x)} over to {@code g}, each on a copy of {@code x} stacked below {@code A
 * x}, so that each has a resolvent of its own (LPS09 §3.1). The last copy is the answer, since it lies exactly in the
 * domain; so the residual is formed anew there. The method's triple and this one have the blocks of a {@link SlackForm}.
 */
public final class StackedForm extends Restatement {
    private final VectorOps vectors;
    private final LinearMap map;

    /** The single-valued part of {@code f}, unless the last copy is its own. */
    private final @Nullable MonotoneMap smooth;

    private final Triple triple;
    private final double[] multiplier;
    private final double[] gradient;

    private StackedForm(Step inner, LinearMap map, @Nullable MonotoneMap smooth, Setup setup) {
        super(inner);
        vectors = setup.vectors();
        this.map = setup.linear(map);
        this.smooth = smooth == null ? null : setup.map(smooth);
        double[][] point = Triple.blocks(map.columns(), map.rows(), map.rows());
        triple = new Triple(point, new double[map.columns()], point[2]);
        multiplier = new double[inner.sizes()[2]];
        gradient = new double[map.columns()];
    }

    /** Leaves nothing of {@code f} with {@code x}, for a method on {@code A'Γ(A x)}. */
    public static Step withoutFirst(Form.Composite problem, Setup setup, Function<Form.Composite, Step> method) {
        MonotoneMap forward = Structure.forward(problem.f());
        MonotoneOperator backward = Structure.backward(problem.f());
        List<MonotoneOperator> moved = new ArrayList<>();
        if (forward != null) {
            moved.add(MonotoneOperator.of(forward));
        }
        if (!Structure.isZero(backward)) {
            moved.add(backward);
        }
        Step step = method.apply(stacked(Functions.zero(backward.dimension()), problem, moved));
        return moved.isEmpty() ? step : new StackedForm(step, problem.map(), moved.size() == 2 ? forward : null, setup);
    }

    /** Leaves only the smooth part of {@code f} with {@code x}, for a method that solves linear systems in it. */
    public static Step withSmoothFirst(Form.Composite problem, Setup setup, Function<Form.Composite, Step> method) {
        MonotoneOperator backward = Structure.backward(problem.f());
        if (Structure.affine(backward) != null || Structure.diagonal(problem.map()) != null) {
            return method.apply(problem);
        }
        Step step = method.apply(stacked(problem.smoothPart(), problem, List.of(backward)));
        return new StackedForm(step, problem.map(), Structure.forward(problem.f()), setup);
    }

    private static Form.Composite stacked(MonotoneOperator rest, Form.Composite problem, List<MonotoneOperator> moved) {
        List<MonotoneOperator> terms = new ArrayList<>(moved);
        terms.add(0, problem.g());
        List<LinearMap> maps = new ArrayList<>(Collections.nCopies(moved.size(), LinearMap.identity(rest.dimension())));
        maps.add(0, problem.map());
        return new Form.Composite(
                rest,
                LinearMap.stack(maps.toArray(LinearMap[]::new)),
                MonotoneOperator.product(terms.toArray(MonotoneOperator[]::new)));
    }

    /** The last copy gets the multiplier that makes {@code x} stationary, so that a solution is a fixed point. */
    @Override
    public void start(double[][] blocks) {
        int n = gradient.length;
        double[] remainder = triple.value[0];
        System.arraycopy(blocks[1], 0, multiplier, 0, map.rows());
        map.applyTransposed(blocks[1], remainder);
        if (smooth != null) {
            smooth.apply(blocks[0], gradient);
            System.arraycopy(gradient, 0, multiplier, map.rows(), n); // Overwritten below if it has no copy.
        }
        vectors.combine(-1, remainder, -1, gradient, remainder);
        System.arraycopy(remainder, 0, multiplier, multiplier.length - n, n);
        inner.start(new double[][] {blocks[0], multiplier});
    }

    @Override
    public Triple certify() {
        Triple stacked = inner.certify();
        unstack(stacked.point);
        double[] x = triple.point[0];
        double[] element = triple.element[0];
        System.arraycopy(stacked.point[2], multiplier.length - x.length, element, 0, x.length);
        if (smooth != null) {
            smooth.apply(x, gradient);
            vectors.axpy(1, gradient, element);
        }
        map.applyTransposed(triple.point[2], triple.value[0]);
        vectors.axpy(1, element, triple.value[0]);
        map.apply(x, triple.value[2]);
        vectors.combine(1, triple.point[1], -1, triple.value[2], triple.value[2]);
        triple.epsilon = stacked.epsilon;
        triple.stepSize = stacked.stepSize;
        return triple;
    }

    @Override
    public double[][] estimate() {
        unstack(inner.estimate());
        return triple.point;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    private void unstack(double[][] point) {
        int n = gradient.length;
        System.arraycopy(point[1], multiplier.length - n, triple.point[0], 0, n);
        System.arraycopy(point[1], 0, triple.point[1], 0, map.rows());
        System.arraycopy(point[2], 0, triple.point[2], 0, map.rows());
    }
}
