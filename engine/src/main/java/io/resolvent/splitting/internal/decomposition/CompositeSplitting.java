package io.resolvent.splitting.internal.decomposition;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.Metric;
import io.resolvent.metric.internal.Weights;
import io.resolvent.operator.Functions;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Structure;
import io.resolvent.proximal.internal.MetricResolvent;
import io.resolvent.proximal.internal.Step;
import io.resolvent.proximal.internal.Triple;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.PrimalDualMetric;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.subproblem.CoupledSubproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Pennanen's splitting of a composite mapping, {@code 0 ∈ A'Γ(A x)} (LPS09 Alg. 3), in a metric {@code W} on the rows.
 *
 * <pre>
 * 0 ∈ Γ(ŷ₁) + W (ŷ₁ − y₁) − y₂                     step 2
 * x⁺  = a least-squares solution of A x = ŷ₁       step 3
 * y₁⁺ = A x⁺
 * y₂⁺ = y₂ + W (y₁⁺ − ŷ₁)
 * </pre>
 *
 * <p>{@code A} need not have full rank: every least-squares solution gives the same {@code y₁⁺}. The paper keeps {@code
 * A'y₂ = 0}. We aim the least squares at {@code ŷ₁ − W⁻¹y₂}, which is the same then, and otherwise makes it so again: after
 * any start, and after an inexact solve.
 *
 * <p>The triple is that of the paper's operator as {@code ν → ∞}, which does not depend on the metric: the point {@code
 * (x⁺, ŷ₁, γ)} with {@code γ ∈ Γ(ŷ₁)} has the value {@code (A'γ, 0, ŷ₁ − A x⁺)}.
 */
final class CompositeSplitting implements Step {
    private static final double DEFAULT_TOLERANCE = 0.1;

    /** The weight of a row that is an equation: least squares should meet it, since {@code ŷ₁} cannot give way. */
    private static final double PINNED_WEIGHT = 1e3;

    private final VectorOps vectors;
    private final LinearMap map;
    private final PrimalDualMetric metric;
    private final MetricResolvent gamma;
    private final CoupledSubproblem leastSquares;
    private final Accuracy accuracy;
    private final Triple triple;

    /** {@code y₁} and {@code y₂}. */
    private final double[][] centre;

    private final double[] rowWork;
    private final double[] zeros;

    CompositeSplitting(LinearMap map, MonotoneOperator operator, Setup setup) {
        int rows = map.rows();
        double tolerance = setup.option(Option.SUBPROBLEM_TOLERANCE).orElse(DEFAULT_TOLERANCE);
        vectors = setup.vectors();
        this.map = setup.linear(map);
        metric = new PrimalDualMetric(setup, new int[] {rows, rows}, List.of(firstMetric(operator)));
        gamma = setup.resolvent(operator, metric.weights(0), tolerance);
        leastSquares = setup.coupled(Functions.zero(map.columns()), map);
        accuracy = new Accuracy().set(tolerance * tolerance, 0);
        triple = new Triple(map.columns(), rows, rows);
        centre = Triple.blocks(rows, rows);
        rowWork = new double[rows];
        zeros = new double[map.columns()];
    }

    private static Metric firstMetric(MonotoneOperator operator) {
        boolean[] pinned = Structure.pinned(operator);
        double[] weights = new double[pinned.length];
        Arrays.setAll(weights, i -> pinned[i] ? PINNED_WEIGHT : 1);
        return Metric.diagonal(weights);
    }

    /** Starts from {@code x} and {@code y₂}. */
    @Override
    public void start(double[][] blocks) {
        vectors.copy(blocks[0], triple.point[0]);
        map.apply(blocks[0], centre[0]);
        vectors.copy(blocks[1], centre[1]);
        metric.start(centre);
        gamma.reset();
        leastSquares.reset();
        reweigh();
    }

    @Override
    public boolean advance() {
        if (metric.update(centre)) {
            reweigh();
        }
        Weights weights = metric.weights(0);
        double[] y1 = centre[0];
        double[] y2 = centre[1];
        double[] x = triple.point[0];
        double[] yHat = triple.point[1];
        double[] gap = triple.value[2];

        vectors.scale(-1, y2, rowWork);
        triple.epsilon = gamma.solve(1, y1, rowWork, yHat, triple.point[2]); // step 2

        weights.addInverse(-1, y2, yHat, rowWork);
        leastSquares.solve(rowWork, zeros, x, triple.value[0], accuracy); // step 3
        map.apply(x, y1);
        vectors.combine(1, yHat, -1, y1, gap);
        vectors.multiplyAdd(-1, weights.values(), gap, y2, y2);
        return true;
    }

    @Override
    public Triple certify() {
        map.applyTransposed(triple.point[2], triple.value[0]);
        return triple;
    }

    @Override
    public double[][] estimate() {
        return triple.point;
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

    /** Least squares do not see the level of the weights, so a change of that alone keeps the factorisation. */
    private void reweigh() {
        double[] weights = metric.weights(0).values();
        vectors.fill(vectors.normInf(weights), rowWork);
        vectors.divide(weights, rowWork, rowWork);
        leastSquares.setWeights(rowWork, zeros);
    }
}
