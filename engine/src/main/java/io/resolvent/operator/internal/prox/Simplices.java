package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The normal cone of a product of simplices. */
public final class Simplices extends Description implements Joinable {
    private final int[] starts;
    private final double[] totals;

    /** Describes one simplex, of a positive dimension and a total that is not negative. */
    public Simplices(int dimension, double total) {
        this(new int[] {0, dimension}, new double[] {total});
    }

    private Simplices(int[] starts, double[] totals) {
        super(starts[totals.length]);
        this.starts = starts;
        this.totals = totals;
    }

    @Override
    public Description join(List<Description> blocks) {
        List<Simplices> parts = blocks.stream().map(Simplices.class::cast).toList();
        return new Simplices(
                Joinable.joinStarts(parts.stream().map(part -> part.starts)),
                Joinable.joinValues(parts.stream().map(part -> part.totals)));
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        return covering(conjugate ? this::support : null, covered, offset);
    }

    @Override
    public Resolvent bind(Binder binder) {
        return new SimplexProjection(binder, starts, totals);
    }

    private double support(double[] slope) {
        double sum = 0;
        for (int g = 0; g < totals.length; g++) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int i = starts[g]; i < starts[g + 1]; i++) {
                largest = Math.max(largest, slope[i]);
            }
            sum += totals[g] * largest;
        }
        return sum;
    }
}
