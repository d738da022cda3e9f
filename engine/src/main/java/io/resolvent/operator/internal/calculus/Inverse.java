package io.resolvent.operator.internal.calculus;

import io.resolvent.kernels.internal.simd.ProxLoops;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Description;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.operator.internal.Structure;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** {@code T⁻¹}, by Moreau's identity: {@code (I + D T⁻¹)⁻¹ v = v - D (I + D⁻¹ T)⁻¹ D⁻¹ v}. */
public final class Inverse extends Description {
    private final MonotoneOperator operator;

    /** Inverts an operator. */
    public Inverse(MonotoneOperator operator) {
        super(operator.dimension());
        this.operator = operator;
    }

    @Override
    public MonotoneOperator inverse() {
        return operator;
    }

    @Override
    public boolean acceptsDiagonalSteps() {
        return operator.acceptsDiagonalSteps();
    }

    @Override
    public boolean isSubdifferential() {
        return Structure.isSubdifferential(operator);
    }

    @Override
    public void describe(Coordinates coordinates, int offset) {
        Description.of(operator).describe(coordinates, offset);
        coordinates.invert(offset, offset + dimension());
    }

    @Override
    public @Nullable ToDoubleFunction<double[]> finitePart(boolean conjugate, boolean[] covered, int offset) {
        return Description.of(operator).finitePart(!conjugate, covered, offset);
    }

    @Override
    public Resolvent bind(Binder binder) {
        Resolvent direct = Description.of(operator).bindInverse(binder);
        return direct != null ? direct : new Bound(binder, binder.resolvent(operator));
    }

    private static final class Bound extends Wrapper {
        /** The inner solve is repeated at most this often to meet a test on the outer variable. */
        private static final int MAX_ROUNDS = 30;

        private final Accuracy innerAccuracy = new Accuracy();
        private final double[] reciprocals = new double[steps.length];
        private final double[] anchor;
        private final ProxLoops slopes;

        Bound(Binder binder, Resolvent inner) {
            super(binder, inner);
            slopes = binder.workspace().loops(ProxLoops.class);
            anchor = new double[inner.isExact() ? 0 : steps.length];
        }

        @Override
        protected void prepare() {
            invertSteps(reciprocals);
            inner.setSteps(reciprocals);
        }

        @Override
        void toArgument(double[] point, int from, int to) {
            loops.multiply(reciprocals, point, argument, from, to);
        }

        /** Subtracting first gives an exact zero wherever the inner resolvent does not move. */
        @Override
        void toResult(double[] x, int from, int to) {
            slopes.slope(argument, x, reciprocals, x, from, to);
        }

        /**
         * The two operators share their error, with the roles of x and u exchanged, but not the distance
         * moved. So the inner one is given an absolute bound, which shrinks until the outer test holds.
         */
        @Override
        protected double iterate(double[] point, double[] x, double[] u, Accuracy accuracy) {
            vectors.copy(x, anchor);
            vectors.multiply(reciprocals, point, argument);
            proxes.slope(point, x, steps, u);
            double bound = accuracy.sigmaSquared() * proxes.distanceSquared(point, x, steps);
            for (int round = 1; ; round++) {
                innerAccuracy.set(0, bound + accuracy.slack());
                double epsilon = inner.approximate(argument, u, x, innerAccuracy);
                double error = proxes.errorSquared(point, steps, x, u) + 2 * epsilon;
                double move = proxes.distanceSquared(x, anchor, steps);
                if (round == MAX_ROUNDS
                        || !(bound > 0)
                        || error > innerAccuracy.slack()
                        || accuracy.allows(error, move, 0)) {
                    return epsilon;
                }
                bound = accuracy.sigmaSquared() * move / 2;
            }
        }
    }
}
