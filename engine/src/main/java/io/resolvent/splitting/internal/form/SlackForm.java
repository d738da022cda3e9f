package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.LinearMap;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.Setup;
import java.util.function.Function;

/**
 * Runs a method for {@code A x + B y = c} on {@code f(x) + g(A x)}, as {@code f(x) + g(s)} subject to {@code A x − s =
 * 0}. The triple is {@code (x, s, y)} with {@code y ∈ g(s)}, and has the value {@code (f(x) + A'y, 0, s − A x)}. So it
 * certifies {@code (x, y)}, and the slack is only a witness.
 */
public final class SlackForm extends Restatement {
    private final VectorOps vectors;
    private final LinearMap map;
    private final double[] slack;
    private final double[] adjoint;

    private SlackForm(Step inner, LinearMap map, Setup setup) {
        super(inner);
        vectors = setup.vectors();
        this.map = setup.linear(map);
        slack = new double[map.rows()];
        adjoint = new double[map.columns()];
    }

    /** Binds a method to any problem that is constrained or composite. */
    public static Step of(Form form, Setup setup, Function<Form.Constrained, Step> method) {
        if (form instanceof Form.Constrained constrained) {
            return method.apply(constrained);
        }
        Form.Composite problem = form.asComposite();
        int rows = problem.map().rows();
        Form.Constrained constrained = new Form.Constrained(
                problem.f(), problem.map(), problem.g(), LinearMap.scaledIdentity(rows, -1), new double[rows]);
        return new SlackForm(method.apply(constrained), problem.map(), setup);
    }

    @Override
    public void start(double[][] blocks) {
        map.apply(blocks[0], slack);
        inner.start(new double[][] {blocks[0], slack, blocks[1]});
    }

    /** Moves the multiplier to the method's value of {@code g}, unless it is there already. */
    @Override
    public Triple certify() {
        Triple triple = inner.certify();
        double[] gap = triple.value[1];
        if (vectors.normInf(gap) != 0) {
            map.applyTransposed(gap, adjoint);
            vectors.axpy(1, adjoint, triple.value[0]);
            vectors.axpy(1, gap, triple.point[2]);
            vectors.fill(0, gap);
        }
        return triple;
    }
}
