package io.resolvent.operator.internal.prox;

import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The normal cone of a product of Euclidean balls, whose support function is their {@link GroupNorms}. */
public final class Balls extends Description implements Joinable {
    private final int[] starts;
    private final double[] radii;

    /** Describes one ball, of a positive radius. */
    public Balls(int dimension, double radius) {
        this(new int[] {0, dimension}, new double[] {radius});
    }

    private Balls(int[] starts, double[] radii) {
        super(starts[radii.length]);
        this.starts = starts;
        this.radii = radii;
    }

    @Override
    public Description join(List<Description> blocks) {
        List<Balls> parts = blocks.stream().map(Balls.class::cast).toList();
        return new Balls(
                Joinable.joinStarts(parts.stream().map(part -> part.starts)),
                Joinable.joinValues(parts.stream().map(part -> part.radii)));
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        coordinates.groups(offset, starts, Coordinates.Tie.PREFERRED);
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        return new GroupNorms(starts, radii).finitePart(!conjugate, covered, offset);
    }

    /** The team shares the coordinates of a single ball. */
    @Override
    public Resolvent bind(Binder binder) {
        return radii.length == 1
                ? new L2BallProjection(binder, dimension(), radii[0])
                : new GroupNorms(starts, radii).bindInverse(binder);
    }
}
