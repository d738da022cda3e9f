package io.resolvent.splitting.internal.sum;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.Weights;
import io.resolvent.proximal.internal.MetricResolvent;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.PrimalDualMetric;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.form.Form;
import io.resolvent.splitting.internal.form.GraphForm;
import java.util.Map;

/**
 * The sum of two operators (MS13 §6): BD-HPE on {@code 0 ∈ b + A(x)}, {@code 0 ∈ B⁻¹(b) − x}, with the second block
 * solved through {@code B} itself (Prop. 6.1, Lemma 6.3). With exact resolvents and {@code λ = 1} it is Douglas–Rachford
 * splitting. The metric measures {@code x} by {@code M} and {@code b} by {@code M⁻¹}, so the coupling keeps the norm 1.
 *
 * <p>With a relative error {@code s} in each block, (26) holds whenever {@code λ + s ≤ 1}.
 */
public final class DouglasRachford implements Step {
    private static final double DEFAULT_TOLERANCE = 0.2;

    private final VectorOps vectors;
    private final PrimalDualMetric metric;
    private final MetricResolvent first;
    private final MetricResolvent second;
    private final double lambda;
    private final double[][] centre;
    private final Triple triple;
    private final double[] work;
    private final double[][] estimate;

    DouglasRachford(Form.Sum problem, Setup setup) {
        vectors = setup.vectors();
        metric = new PrimalDualMetric(setup, problem.sizes(), 1);
        double tolerance = setup.option(Option.SUBPROBLEM_TOLERANCE).orElse(DEFAULT_TOLERANCE);
        first = setup.resolvent(problem.first(), metric.weights(0), tolerance);
        second = setup.resolvent(problem.second(), metric.weights(0), tolerance / (1 + tolerance));
        double largest = first.isExact() && second.isExact() ? 1 : 1 - tolerance;
        lambda = setup.option(Option.STEP_SIZE).orElse(largest);
        if (lambda > largest) {
            throw new IllegalArgumentException("the step size must lie in (0, " + largest + "], not " + lambda);
        }
        centre = Triple.blocks(problem.sizes());
        triple = new Triple(problem.sizes());
        triple.stepSize = lambda;
        work = new double[problem.first().dimension()];
        estimate = new double[][] {triple.point[0], work};
    }

    /** Binds the method to a sum, or to a composite problem as a sum on the graph of its linear map. */
    public static Step bind(Form form, Setup setup) {
        return form instanceof Form.Sum sum
                ? new DouglasRachford(sum, setup)
                : GraphForm.of(form.asComposite(), setup, sum -> new DouglasRachford(sum, setup));
    }

    @Override
    public void start(double[][] blocks) {
        Triple.copy(vectors, blocks, centre);
        metric.start(centre);
        first.reset();
        second.reset();
    }

    @Override
    public boolean advance() {
        metric.update(centre);
        double[] x = centre[0];
        double[] b = centre[1];
        double[] newX = triple.point[0];
        double[] newB = triple.point[1];
        double[] sum = triple.value[0];
        double[] gap = triple.value[1];

        triple.epsilon = first.solve(lambda, x, b, newX, sum); // (73): ã ∈ A(x̃)
        vectors.scale(-1, b, work);
        triple.epsilon += second.solve(1 / lambda, newX, work, gap, newB); // (77): b̃ ∈ B(ỹ)
        vectors.axpy(1, newB, sum);
        vectors.axpy(-1, newX, gap);

        Weights weights = metric.weights(0); // (76)
        weights.addInverse(-lambda, sum, x, x);
        vectors.multiplyAdd(-lambda, weights.values(), gap, b, b);
        return true;
    }

    @Override
    public Triple certify() {
        return triple;
    }

    /** Gives {@code −ã} for {@code b}, which unlike {@code b̃} belongs to {@code x̃}. */
    @Override
    public double[][] estimate() {
        vectors.combine(1, triple.point[1], -1, triple.value[0], work);
        return estimate;
    }

    @Override
    public double[][] iterate() {
        return centre;
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        metric.describe(details);
    }
}
