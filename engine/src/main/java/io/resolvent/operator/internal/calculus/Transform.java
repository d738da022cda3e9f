package io.resolvent.operator.internal.calculus;

import io.resolvent.operator.internal.Arguments;
import io.resolvent.solve.internal.Checks;
import java.util.Arrays;

/** The change from {@code T(x)} to {@code factor T(x - origin) + offset}. */
public record Transform(double factor, double[] origin, double[] offset) {
    /** Checks a caller's factor. */
    public static Transform scaling(int dimension, double factor) {
        Checks.positive("the factor", factor);
        return new Transform(factor, new double[dimension], new double[dimension]);
    }

    /** Checks and copies a caller's origin. */
    public static Transform translation(int dimension, double[] origin) {
        Checks.length("the origin", origin, dimension);
        return new Transform(1, Arguments.finiteCopy("origin", origin), new double[dimension]);
    }

    /** Checks and copies a caller's offset. */
    public static Transform shift(int dimension, double[] offset) {
        Checks.length("the offset", offset, dimension);
        return new Transform(1, new double[dimension], Arguments.finiteCopy("offset", offset));
    }

    /** Returns the transform that does this one and then the next. */
    Transform then(Transform next) {
        double[] origins = new double[origin.length];
        double[] offsets = new double[origin.length];
        Arrays.setAll(origins, i -> origin[i] + next.origin[i]);
        Arrays.setAll(offsets, i -> next.factor * offset[i] + next.offset[i]);
        return new Transform(factor * next.factor, origins, offsets);
    }

    Transform withoutOffset() {
        return new Transform(factor, origin, new double[origin.length]);
    }

    public static boolean isZero(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }
}
