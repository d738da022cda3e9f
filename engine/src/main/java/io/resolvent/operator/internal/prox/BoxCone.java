package io.resolvent.operator.internal.prox;

import io.resolvent.kernels.internal.simd.DenseLoops;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.PiecewiseResolvent;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.ValuedFunction;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The normal cone of a box. */
public final class BoxCone extends Description implements Joinable {
    private final double[] lower;
    private final double[] upper;

    /** Keeps the arrays themselves: a solver that owns them may change the bounds between solves. */
    public BoxCone(double[] lower, double[] upper) {
        super(lower.length);
        this.lower = lower;
        this.upper = upper;
    }

    @Override
    public Description join(List<Description> blocks) {
        List<BoxCone> parts = blocks.stream().map(BoxCone.class::cast).toList();
        return new BoxCone(
                Joinable.joinValues(parts.stream().map(part -> part.lower)),
                Joinable.joinValues(parts.stream().map(part -> part.upper)));
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        for (int i = 0; i < lower.length; i++) {
            coordinates.pinned()[offset + i] = lower[i] == upper[i];
            coordinates.constant()[offset + i] = Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]);
        }
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        if (!conjugate) {
            return null;
        }
        for (int i = 0; i < lower.length; i++) {
            covered[offset + i] = isBounded(i);
        }
        return ValuedFunction.sum((i, slope) -> isBounded(i) ? slope * (slope > 0 ? upper[i] : lower[i]) : 0);
    }

    private boolean isBounded(int i) {
        return Double.isFinite(upper[i] - lower[i]);
    }

    @Override
    public Resolvent bind(Binder binder) {
        DenseLoops loops = binder.workspace().loops(DenseLoops.class);
        return new PiecewiseResolvent(binder, lower.length) {
            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                loops.clamp(point, lower, upper, x, first, end);
            }
        };
    }

    @Override
    public Resolvent bindInverse(Binder binder) {
        return new PiecewiseResolvent(binder, lower.length) {
            @Override
            protected void resolve(double[] point, double[] x, int first, int end) {
                double[] step = steps;
                double[] least = lower;
                double[] most = upper;
                for (int i = first; i < end; i++) {
                    x[i] = point[i] - Math.min(Math.max(point[i], step[i] * least[i]), step[i] * most[i]);
                }
            }
        };
    }
}
