package io.resolvent.operator.internal.calculus;

import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.AffineForm;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Joinable;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.map.TransformedMap;
import io.resolvent.operator.internal.prox.AffineOperator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code a T(x - c) + q}, whose resolvent at {@code v} is {@code c + (I + a D T)⁻¹ (v - c - D q)}.
 * Scaling, translation and shift are its three cases, and a chain of them is folded into one.
 */
public final class Transformed extends Description implements Joinable {
    private final Description operator;
    private final Transform transform;

    private Transformed(Description operator, Transform transform) {
        super(operator.dimension());
        this.operator = operator;
        this.transform = transform;
    }

    /** Returns the transformed operator. */
    public static MonotoneOperator of(MonotoneOperator operator, Transform transform) {
        Description description = Description.of(operator);
        return description instanceof Transformed first
                ? new Transformed(first.operator, first.transform.then(transform))
                : new Transformed(description, transform);
    }

    @Override
    public boolean joins(Description other) {
        return other instanceof Transformed next
                && next.transform.factor() == transform.factor()
                && operator instanceof Joinable joinable
                && joinable.joins(next.operator);
    }

    @Override
    public Description join(List<Description> blocks) {
        List<Transformed> parts = blocks.stream().map(Transformed.class::cast).toList();
        return new Transformed(
                ((Joinable) operator)
                        .join(parts.stream().map(part -> part.operator).toList()),
                new Transform(
                        transform.factor(),
                        Joinable.joinValues(parts.stream().map(part -> part.transform.origin())),
                        Joinable.joinValues(parts.stream().map(part -> part.transform.offset()))));
    }

    @Override
    public boolean acceptsDiagonalSteps() {
        return operator.acceptsDiagonalSteps();
    }

    @Override
    @Nullable
    public AffineForm affine() {
        AffineForm form = operator.affine();
        return form == null ? null : form.transformed(transform);
    }

    @Override
    @Nullable
    public MonotoneMap forward() {
        MonotoneMap map = operator.forward();
        return map == null ? null : TransformedMap.of(map, transform);
    }

    @Override
    public MonotoneOperator backward() {
        return operator.forward() == null ? this : of(operator.backward(), transform.withoutOffset());
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        operator.describe(coordinates, offset);
    }

    /** The conjugate of {@code a f(x − c) + q'x} is {@code a f*((s − q) / a) + c'(s − q)}. */
    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        ToDoubleFunction<double[]> inner = operator.finitePart(conjugate, covered, offset);
        if (inner == null) {
            return null;
        }
        double[] from = conjugate ? transform.offset() : transform.origin();
        double[] slope = conjugate ? transform.origin() : transform.offset();
        double unit = conjugate ? transform.factor() : 1;
        double[] moved = new double[dimension()];
        return x -> {
            double linear = 0;
            for (int i = 0; i < moved.length; i++) {
                double distance = x[i] - from[i];
                moved[i] = distance / unit;
                linear += covered[offset + i] ? slope[i] * (conjugate ? distance : x[i]) : 0;
            }
            return transform.factor() * inner.applyAsDouble(moved) + linear;
        };
    }

    @Override
    public @Nullable Resolvent bindInverse(Binder binder) {
        AffineForm form = operator.forward() == null ? affine() : null;
        return form == null ? null : new AffineOperator(form).bindInverse(binder);
    }

    @Override
    public boolean isSubdifferential() {
        return operator.isSubdifferential();
    }

    @Override
    public Resolvent bind(Binder binder) {
        AffineForm form = affine();
        return form != null ? binder.affine(form) : new Bound(binder, operator.bind(binder), transform);
    }

    private static final class Bound extends Wrapper {
        private final Transform transform;
        private final boolean translates;
        private final Accuracy innerAccuracy = new Accuracy();
        private final double[] displacement = new double[steps.length];

        Bound(Binder binder, Resolvent inner, Transform transform) {
            super(binder, inner);
            this.transform = transform;
            translates = !Transform.isZero(transform.origin());
        }

        @Override
        protected void prepare() {
            vectors.scale(transform.factor(), steps, argument);
            inner.setSteps(argument);
            vectors.multiplyAdd(1, steps, transform.offset(), transform.origin(), displacement);
        }

        @Override
        void toArgument(double[] point, int from, int to) {
            loops.combine(1, point, -1, displacement, argument, from, to);
        }

        @Override
        void toResult(double[] x, int from, int to) {
            if (translates) {
                loops.combine(1, transform.origin(), 1, x, x, from, to);
            }
        }

        @Override
        protected double iterate(double[] point, double[] x, double[] u, Accuracy accuracy) {
            double factor = transform.factor();
            vectors.combine(1, point, -1, displacement, argument);
            vectors.axpy(-1, transform.origin(), x);
            innerAccuracy.set(accuracy.sigmaSquared(), accuracy.slack() / factor);
            double epsilon = inner.approximate(argument, x, u, innerAccuracy);
            vectors.axpy(1, transform.origin(), x);
            vectors.combine(factor, u, 1, transform.offset(), u);
            return factor * epsilon;
        }
    }
}
