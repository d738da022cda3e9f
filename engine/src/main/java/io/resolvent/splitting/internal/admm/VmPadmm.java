package io.resolvent.splitting.internal.admm;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.BoundMetric;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import java.util.Map;

/**
 * The variable metric proximal ADMM (GAM17 §3.1) for {@code f(x) + g(y)} subject to {@code A x + B y = c}, with a penalty
 * {@code H} and proximal terms {@code R} and {@code S} that may all change, and need not be diagonal. With {@code R = S = 0} and {@code H = ρ I} it
 * is ADMM (MS13 §7). Our multiplier {@code μ} is the papers' with the other sign.
 *
 * <p>The paper has no relaxation, and is recovered at 1. Otherwise the second block and the multiplier see {@code α A x +
 * (1 − α)(c − B y)} in place of {@code A x}. The triple is (33) either way, computed from the operators' own values, so
 * that it also holds when a subproblem is solved inexactly.
 */
final class VmPadmm implements Step {
    private final BlockUpdate first;
    private final BlockUpdate second;
    private final double[] constant;
    private final AdmmMetrics metrics;
    private final double relaxation;

    /** Whether {@code B = −I}. The triple then takes the value of {@code g} for its multiplier, in place of (32). */
    private final boolean hasSlack;

    private final VectorOps vectors;
    private final double[] multiplier;
    private final double[] firstTarget;
    private final double[] secondTarget;
    private final double[][] iterate;
    private final Triple triple;

    VmPadmm(
            BlockUpdate first,
            BlockUpdate second,
            double[] c,
            AdmmMetrics metrics,
            double relaxation,
            boolean hasSlack,
            VectorOps vectors) {
        this.first = first;
        this.second = second;
        this.metrics = metrics;
        this.relaxation = relaxation;
        this.hasSlack = hasSlack;
        this.vectors = vectors;
        constant = c;
        multiplier = new double[c.length];
        firstTarget = new double[c.length];
        secondTarget = new double[c.length];
        iterate = new double[][] {first.point, second.point, multiplier};
        triple = new Triple(
                new double[][] {first.point, second.point, new double[c.length]}, first.element, second.element);
    }

    @Override
    public void start(double[][] blocks) {
        Triple.copy(vectors, blocks, iterate);
        first.reset();
        second.reset();
        resume();
        metrics.start(multiplier);
    }

    @Override
    public boolean advance() {
        metrics.update(multiplier);
        BoundMetric penalty = metrics.penalty();

        vectors.combine(1, constant, -1, second.image, secondTarget);
        penalty.addInverse(-1, multiplier, secondTarget, firstTarget);
        triple.blockEpsilon[0] = first.solve(firstTarget); // (26)

        vectors.combine(1, constant, -relaxation, first.image, relaxation - 1, secondTarget, secondTarget);
        penalty.addInverse(-1, multiplier, secondTarget, secondTarget);
        triple.blockEpsilon[1] = second.solve(secondTarget); // (27)

        vectors.combine(1, second.image, -1, secondTarget, secondTarget);
        penalty.apply(secondTarget, multiplier); // (28)
        return true;
    }

    @Override
    public Triple certify() {
        double[] between = triple.point[2];
        if (hasSlack) {
            vectors.copy(second.element, between);
        } else {
            vectors.combine(1, first.image, -1, firstTarget, triple.value[2]);
            metrics.penalty().apply(triple.value[2], between); // (32)
            second.map.applyTransposed(between, triple.value[1]);
            vectors.axpy(1, second.element, triple.value[1]);
        }
        first.map.applyTransposed(between, triple.value[0]); // (33)
        vectors.axpy(1, first.element, triple.value[0]);
        vectors.combine(1, constant, -1, first.image, -1, second.image, triple.value[2]);
        triple.epsilon = triple.blockEpsilon[0] + triple.blockEpsilon[1];
        return triple;
    }

    @Override
    public double[][] estimate() {
        return iterate;
    }

    @Override
    public double[][] iterate() {
        return iterate;
    }

    @Override
    public void resume() {
        first.resume();
        second.resume();
    }

    @Override
    public int[] sizes() {
        return triple.sizes();
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("metric changes", Integer.toString(metrics.changes()));
    }
}
