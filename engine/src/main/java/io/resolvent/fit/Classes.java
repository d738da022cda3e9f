package io.resolvent.fit;

import io.resolvent.solve.internal.Checks;
import java.io.Serializable;

/**
 * The two labels of a classification. The smaller counts as −1 and the larger as +1, so {0, 1},
 * {1, 2} and {−1, +1} all mean the same, and a positive prediction stands for the larger label.
 */
public final class Classes implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The smaller label. */
    private final double negative;

    /** The larger label. */
    private final double positive;

    private Classes(double negative, double positive) {
        this.negative = negative;
        this.positive = positive;
    }

    /**
     * Returns the two classes that occur among the given labels, in any order and any number of times.
     *
     * @throws IllegalArgumentException if there are fewer or more than two; the message names the
     *     first sample of a third class
     */
    public static Classes of(double... labels) {
        Checks.finite("labels", labels, labels.length);
        int second = 0;
        while (second < labels.length && labels[second] == labels[0]) {
            second++;
        }
        if (second == labels.length) {
            throw new IllegalArgumentException("a classification needs two classes, but "
                    + (second == 0 ? "there is no label" : "every label is " + labels[0]));
        }
        var classes = new Classes(Math.min(labels[0], labels[second]), Math.max(labels[0], labels[second]));
        classes.signs(labels);
        return classes;
    }

    /** Returns the smaller label, which counts as −1. */
    public double negative() {
        return negative;
    }

    /** Returns the larger label, which counts as +1. */
    public double positive() {
        return positive;
    }

    /** Returns the label that a prediction stands for: the larger one if it is above 0. */
    public double labelOf(double prediction) {
        return prediction > 0 ? positive : negative;
    }

    /**
     * Returns −1 or +1 for each of the given labels.
     *
     * @throws IllegalArgumentException if one is of neither class; the message names its sample
     */
    public double[] signs(double[] labels) {
        double[] signs = new double[labels.length];
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] != negative && labels[i] != positive) {
                throw new IllegalArgumentException(
                        "sample " + i + " has label " + labels[i] + ", a third class beside " + this);
            }
            signs[i] = labels[i] == positive ? 1 : -1;
        }
        return signs;
    }

    @Override
    public String toString() {
        return negative + " and " + positive;
    }
}
