package io.resolvent.metric.internal;

import io.resolvent.metric.Metric;
import io.resolvent.metric.WeightRule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The description of a diagonal metric: its first weights, and the rule for later ones if it varies. */
public record DiagonalMetric(double[] weights, @Nullable WeightRule rule) implements Metric {
    /** Returns the metric with a checked copy of the weights. */
    public static DiagonalMetric of(double[] weights, @Nullable WeightRule rule) {
        double[] copy = weights.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && Double.isFinite(copy[i]))) {
                throw refusal(i, copy[i]);
            }
        }
        return new DiagonalMetric(copy, rule);
    }

    public static DiagonalMetric uniform(int dimension, double weight) {
        if (dimension < 0) {
            throw new IllegalArgumentException("the dimension of a metric must be at least 0, not " + dimension);
        }
        double[] weights = new double[dimension];
        Arrays.fill(weights, weight);
        return new DiagonalMetric(weights, null);
    }

    static IllegalArgumentException refusal(int index, double weight) {
        return new IllegalArgumentException(
                "weights[" + index + "] of a metric must be finite and at least 0, not " + weight);
    }

    @Override
    public int dimension() {
        return weights.length;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Arrays.setAll(out, i -> weights[i] * x[i]);
    }

    @Override
    public void applyInverse(double[] x, double[] out) {
        Arrays.setAll(out, i -> x[i] / weights[i]);
    }

    @Override
    public boolean isDefinite() {
        return Arrays.stream(weights).allMatch(weight -> weight > 0);
    }
}
