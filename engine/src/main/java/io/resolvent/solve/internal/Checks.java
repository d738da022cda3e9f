package io.resolvent.solve.internal;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;

/** Checks of a user's arguments. Each throws an {@link IllegalArgumentException} that names the entry at fault. */
public final class Checks {
    private Checks() {}

    /** Returns the vector, if it has this length. */
    public static double[] length(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries, but must have " + length);
        }
        return vector;
    }

    /** Returns the vector, if it has this length and every entry is finite. */
    public static double[] finite(String name, double[] vector, int length) {
        length(name, vector, length);
        for (int i = 0; i < length; i++) {
            if (!Double.isFinite(vector[i])) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + vector[i]);
            }
        }
        return vector;
    }

    /** Returns the number, if it is finite and above 0. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be finite and above 0, not " + value);
        }
        return value;
    }

    /** Returns the number, if it is finite and at least 0. */
    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be finite and at least 0, not " + value);
        }
        return value;
    }

    /** Checks that each pair of bounds, which may be infinite, has a number between them. */
    public static void bounds(String lowerName, double[] lower, String upperName, double[] upper, int length) {
        length(lowerName, lower, length);
        length(upperName, upper, length);
        for (int i = 0; i < length; i++) {
            if (!(lower[i] <= upper[i])
                    || lower[i] == Double.POSITIVE_INFINITY
                    || upper[i] == Double.NEGATIVE_INFINITY) {
                throw new IllegalArgumentException("no number lies between " + lowerName + "[" + i + "] = " + lower[i]
                        + " and " + upperName + "[" + i + "] = " + upper[i]);
            }
        }
    }

    /** Opens the matrix, if it is square. */
    public static Csr square(String name, CsrMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    name + " must be square, not " + matrix.rows() + " x " + matrix.columns());
        }
        return Csr.of(matrix);
    }

    /** Opens the matrix, if it has the pattern that the solver was set up with. */
    public static Csr samePattern(String name, CsrMatrix matrix, Csr original) {
        Csr opened = Csr.of(matrix);
        if (!opened.hasPatternOf(original)) {
            throw new IllegalArgumentException("the new " + name + " has another pattern than the one set up: store "
                    + "zeros where entries may appear later, or set up a new solver");
        }
        return opened;
    }
}
