package io.resolvent.operator.internal;

import io.resolvent.solve.internal.Checks;
import java.util.Arrays;

/** Checked copies of what callers pass. Each refusal names the entry and what is admissible. */
public final class Arguments {
    private Arguments() {}

    /** Returns a dimension, which may be zero. */
    public static int dimension(int dimension) {
        if (dimension < 0) {
            throw new IllegalArgumentException("the dimension must be at least 0, not " + dimension);
        }
        return dimension;
    }

    /** Returns a new array that repeats a value. */
    public static double[] filled(int dimension, double value) {
        double[] array = new double[dimension(dimension)];
        Arrays.fill(array, value);
        return array;
    }

    public static double[] finiteCopy(String name, double[] values) {
        return Checks.finite(name, values, values.length).clone();
    }

    public static double[] nonNegativeCopy(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            requireEntry(values[i] >= 0, name, "be at least 0", values, i);
        }
        return finiteCopy(name, values);
    }

    public static double[] labelsCopy(double[] labels) {
        for (int i = 0; i < labels.length; i++) {
            requireEntry(Math.abs(labels[i]) == 1, "labels", "be 1 or -1", labels, i);
        }
        return labels.clone();
    }

    /** Returns where consecutive blocks of these sizes start, and last where they end. */
    public static int[] starts(String name, int[] sizes) {
        int[] starts = new int[sizes.length + 1];
        for (int i = 0; i < sizes.length; i++) {
            int room = Integer.MAX_VALUE - starts[i];
            if (sizes[i] < 0 || sizes[i] > room) {
                throw new IllegalArgumentException(
                        name + "[" + i + "] must be from 0 to " + room + ", not " + sizes[i]);
            }
            starts[i + 1] = starts[i] + sizes[i];
        }
        return starts;
    }

    /** Refuses entry {@code i} unless it {@code holds} to the rule. */
    static void requireEntry(boolean holds, String name, String rule, double[] values, int i) {
        if (!holds) {
            throw new IllegalArgumentException(name + "[" + i + "] must " + rule + ", not " + values[i]);
        }
    }
}
