package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import java.util.List;

/** The normal cone of a product of cones {@code ‖y‖₂ ≤ slope · s}, where {@code s} is the first coordinate of each. */
public final class CircularCones extends Description implements Joinable {
    private final int[] starts;
    private final double[] slopes;

    /** Describes one cone, of a positive dimension and a slope that is not negative. */
    public CircularCones(int dimension, double slope) {
        this(new int[] {0, dimension}, new double[] {slope});
    }

    private CircularCones(int[] starts, double[] slopes) {
        super(starts[slopes.length]);
        this.starts = starts;
        this.slopes = slopes;
    }

    @Override
    public Description join(List<Description> blocks) {
        List<CircularCones> parts =
                blocks.stream().map(CircularCones.class::cast).toList();
        return new CircularCones(
                Joinable.joinStarts(parts.stream().map(part -> part.starts)),
                Joinable.joinValues(parts.stream().map(part -> part.slopes)));
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        coordinates.groups(offset, starts, Coordinates.Tie.PREFERRED);
    }

    @Override
    public Resolvent bind(Binder binder) {
        return new Projections(binder);
    }

    private final class Projections extends GroupResolvent {
        private final double[] heights = new double[slopes.length];
        private final double[] poles = new double[steps.length];

        Projections(Binder binder) {
            super(binder, CircularCones.this.starts, 1);
        }

        @Override
        void findFactors(double[] point, double[] x, int first, int end) {
            for (int g = first; g < end; g++) {
                heights[g] = point[starts[g]];
            }
            project(slopes, heights, factors, first, end);
            for (int g = first; g < end; g++) {
                x[starts[g]] = heights[g];
            }
        }

        /** The new height is that of the nearest point on the surface, or the old one inside, or 0 in the polar cone. */
        private static void project(double[] slope, double[] height, double[] factor, int first, int end) {
            for (int g = first; g < end; g++) {
                double radius = Math.sqrt(factor[g]);
                double surface = (height[g] + slope[g] * radius) / (1 + slope[g] * slope[g]);
                double top = Math.max(Math.max(height[g], surface), 0);
                height[g] = top;
                factor[g] = Math.min(slope[g] * top / (radius + Double.MIN_NORMAL), 1);
            }
        }

        /**
         * In {@code h = slope · s}, whose step is {@code t₀}, the cone is the second-order one. With the multiplier {@code
         * λ}, {@code h = v₀ + λ t₀} and {@code yᵢ = h vᵢ / (v₀ + λ (t₀ + tᵢ))}.
         */
        @Override
        void resolveUneven(double[] point, double[] x, int group) {
            int top = starts[group];
            int end = starts[group + 1];
            double slope = slopes[group];
            if (slope == 0 || factors[group] == 1) {
                return;
            }
            // λ is counted from the least value that makes h nonnegative.
            double step = slope * slope * steps[top];
            double height = slope * Math.max(point[top], 0);
            double least = slope * Math.max(-point[top], 0) / step;
            for (int i = top + 1; i < end; i++) {
                double both = step + steps[i];
                x[i] = point[i] / both;
                poles[i] = (height + least * steps[i]) / both;
            }
            double multiplier = SecularEquation.solve(x, poles, top + 1, end, 1);
            double raised = height + multiplier * step;
            x[top] = raised / slope;
            for (int i = top + 1; i < end; i++) {
                x[i] = raised == 0 ? 0 : x[i] * (raised / (poles[i] + multiplier));
            }
        }
    }
}
