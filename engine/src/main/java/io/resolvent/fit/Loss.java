package io.resolvent.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What a prediction {@code z} costs when the label is {@code y}. The two-class losses see the labels
 * as −1 and +1; {@link Classes} says which is which.
 */
public enum Loss {
    /** {@code (z − y)² / 2}: least squares, ridge regression, the lasso and the elastic net. */
    SQUARED,

    /** {@code log(1 + exp(−y z))}: logistic regression, for two classes. */
    LOGISTIC,

    /**
     * {@code (z − y)² / 2} up to {@code |z − y| = δ}, and {@code δ |z − y| − δ² / 2} beyond: regression
     * that resists outliers. δ is {@link Objective#huberThreshold()}.
     */
    HUBER,

    /** {@code max(0, 1 − y z)}: the support vector machine, for two classes. */
    HINGE;

    /**
     * Returns the loss that has the given name, in any letter case.
     *
     * @throws IllegalArgumentException if none has; the message lists the names
     */
    public static Loss named(String name) {
        for (Loss loss : values()) {
            if (loss.toString().equalsIgnoreCase(name)) {
                return loss;
            }
        }
        throw new IllegalArgumentException("unknown loss '" + name + "'; the losses are " + String.join(", ", names()));
    }

    /** Returns the names that {@link #named} accepts. */
    public static List<String> names() {
        return Arrays.stream(values()).map(Loss::toString).toList();
    }

    /** Returns whether the labels are two classes, rather than values to predict. */
    public boolean isClassification() {
        return this == LOGISTIC || this == HINGE;
    }

    /** Returns the name in lower case, as on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
