package io.resolvent.splitting.internal.decomposition;

import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.map.TransposedMap;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.form.Bilinear;
import io.resolvent.splitting.internal.form.Form;
import java.util.Map;
import java.util.function.Function;

/**
 * Chen and Teboulle's method for {@code f₁(x₁) + f₂(x₂)} subject to {@code A x₁ + B x₂ = b} (SOL04 (1.3), LPS09 (9)).
 *
 * <pre>
 * ŷ   = y + c (A x₁ + B x₂ − b)
 * x₁⁺ = prox of c f₁ at x₁ − c A'ŷ
 * x₂⁺ = prox of c f₂ at x₂ − c B'ŷ
 * y⁺  = y + c (A x₁⁺ + B x₂⁺ − b)
 * </pre>
 *
 * <p>These are the steps of {@link MinMax} on the Lagrangian (1.4): {@code x = (x₁, x₂)}, {@code f = f₁ + f₂}, the map
 * {@code [A B]} and {@code g(y) = ⟨b, y⟩}. This class states the problem so, for that method or any other on two blocks.
 * The two proxes run in parallel. Either may be a bundle method, whose ε enters the test (SOL04 §3.1).
 */
final class ChenTeboulle implements Step {
    private final Step inner;
    private final double[] joined;
    private final Triple triple;

    private ChenTeboulle(Step inner, int[] sizes) {
        this.inner = inner;
        joined = new double[sizes[0] + sizes[1]];
        triple = new Triple(sizes);
    }

    /** Binds a method to the problem's Lagrangian. */
    static Step onLagrangian(Form.Constrained problem, Function<Form.TwoBlock, Step> method) {
        MonotoneOperator f = MonotoneOperator.product(problem.f(), problem.g());
        LinearMap sideBySide =
                TransposedMap.of(LinearMap.stack(TransposedMap.of(problem.a()), TransposedMap.of(problem.b())));
        MonotoneOperator g = Functions.zero(problem.c().length).shift(problem.c());
        return new ChenTeboulle(method.apply(new Form.TwoBlock(f, new Bilinear(sideBySide), g)), problem.sizes());
    }

    @Override
    public void start(double[][] blocks) {
        System.arraycopy(blocks[0], 0, joined, 0, blocks[0].length);
        System.arraycopy(blocks[1], 0, joined, blocks[0].length, blocks[1].length);
        inner.start(new double[][] {joined, blocks[2]});
    }

    @Override
    public boolean advance() {
        return inner.advance();
    }

    @Override
    public Triple certify() {
        Triple whole = inner.certify();
        part(whole.point, triple.point);
        part(whole.value, triple.value);
        triple.epsilon = whole.epsilon;
        triple.stepSize = whole.stepSize;
        return triple;
    }

    @Override
    public double[][] iterate() {
        return inner.iterate();
    }

    @Override
    public void resume() {
        inner.resume();
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        inner.describe(details);
    }

    private static void part(double[][] two, double[][] three) {
        System.arraycopy(two[0], 0, three[0], 0, three[0].length);
        System.arraycopy(two[0], three[0].length, three[1], 0, three[1].length);
        System.arraycopy(two[1], 0, three[2], 0, three[2].length);
    }
}
