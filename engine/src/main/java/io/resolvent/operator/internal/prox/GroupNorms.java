package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A weighted sum of the Euclidean norms of consecutive groups. Its conjugate keeps each group in a ball. */
public final class GroupNorms extends Description implements Joinable {
    private final int[] starts;
    private final double[] weights;

    public GroupNorms(int[] starts, double[] weights) {
        super(starts[weights.length]);
        this.starts = starts;
        this.weights = weights;
    }

    public double value(double[] x) {
        double sum = 0;
        for (int g = 0; g < weights.length; g++) {
            sum += weights[g] * Math.sqrt(GroupResolvent.squares(x, starts[g], starts[g + 1]));
        }
        return sum;
    }

    @Override
    public Description join(List<Description> blocks) {
        List<GroupNorms> parts = blocks.stream().map(GroupNorms.class::cast).toList();
        return new GroupNorms(
                Joinable.joinStarts(parts.stream().map(part -> part.starts)),
                Joinable.joinValues(parts.stream().map(part -> part.weights)));
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        coordinates.groups(offset, starts, Coordinates.Tie.PREFERRED);
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        return covering(conjugate ? null : this::value, covered, offset);
    }

    @Override
    public Resolvent bind(Binder binder) {
        return new Shrinkage(binder);
    }

    @Override
    public Resolvent bindInverse(Binder binder) {
        return new BallProjections(binder);
    }

    private final class Shrinkage extends GroupResolvent {
        private final double[] thresholds = new double[weights.length];

        Shrinkage(Binder binder) {
            super(binder, GroupNorms.this.starts, 0);
        }

        @Override
        protected void prepare() {
            super.prepare();
            for (int g = 0; g < thresholds.length; g++) {
                thresholds[g] = starts[g] < steps.length ? steps[starts[g]] * weights[g] : 0;
            }
        }

        @Override
        void findFactors(double[] point, double[] x, int first, int end) {
            double[] factor = factors;
            double[] threshold = thresholds;
            for (int g = first; g < end; g++) {
                factor[g] = Math.max(1 - threshold[g] / (Math.sqrt(factor[g]) + Double.MIN_NORMAL), 0);
            }
        }

        /** The subgradient is {@code v / (t + λ)}, with the least {@code λ} that puts it in the ball. */
        @Override
        void resolveUneven(double[] point, double[] x, int group) {
            if (weights[group] > 0) {
                double multiplier =
                        SecularEquation.solve(point, steps, starts[group], starts[group + 1], weights[group]);
                for (int i = starts[group]; i < starts[group + 1]; i++) {
                    x[i] = point[i] * (multiplier / (steps[i] + multiplier));
                }
            }
        }
    }

    private final class BallProjections extends GroupResolvent {
        private final double[] reciprocals = new double[steps.length];

        BallProjections(Binder binder) {
            super(binder, GroupNorms.this.starts, 0);
        }

        @Override
        void findFactors(double[] point, double[] x, int first, int end) {
            double[] factor = factors;
            double[] radius = weights;
            for (int g = first; g < end; g++) {
                factor[g] = Math.min(radius[g] / (Math.sqrt(factor[g]) + Double.MIN_NORMAL), 1);
            }
        }

        /** The projection is {@code v / (1 + λ t)}, with the least {@code λ} that puts it in the ball. */
        @Override
        void resolveUneven(double[] point, double[] x, int group) {
            if (weights[group] > 0 && factors[group] < 1) {
                for (int i = starts[group]; i < starts[group + 1]; i++) {
                    reciprocals[i] = 1 / steps[i];
                    x[i] = point[i] * reciprocals[i];
                }
                double multiplier =
                        SecularEquation.solve(x, reciprocals, starts[group], starts[group + 1], weights[group]);
                for (int i = starts[group]; i < starts[group + 1]; i++) {
                    x[i] /= reciprocals[i] + multiplier;
                }
            }
        }
    }
}
