package io.resolvent.datasets.internal.libsvm;

import io.resolvent.datasets.internal.text.NumberText;
import io.resolvent.fit.Classes;
import org.jspecify.annotations.Nullable;

/** Watches labels in the order of the file for a third class. It never changes once it has seen two. */
public final class ClassCheck {
    private final boolean twoClasses;
    private double first = Double.NaN;
    private double second = Double.NaN;

    /** With false, every label is admitted. */
    public ClassCheck(boolean twoClasses) {
        this.twoClasses = twoClasses;
    }

    /** Admits the given classes only, or without any, every label. */
    public static ClassCheck of(@Nullable Classes classes) {
        var check = new ClassCheck(classes != null);
        if (classes != null) {
            check.first = classes.negative();
            check.second = classes.positive();
        }
        return check;
    }

    public boolean admit(double label) {
        if (!twoClasses || label == first || label == second) {
            return true;
        } else if (Double.isNaN(first)) {
            first = label;
        } else if (Double.isNaN(second)) {
            second = label;
        } else {
            return false;
        }
        return true;
    }

    /** Says why a label was not admitted. */
    public String objection(double label) {
        return "the label " + NumberText.of(label) + " is a third class, after " + NumberText.of(first) + " and "
                + NumberText.of(second) + ", but the loss is for two classes";
    }

    /** Says what is wrong if a second class is needed and has not been seen. */
    public @Nullable String lack() {
        return twoClasses && Double.isNaN(second)
                ? "every label is " + NumberText.of(first) + ", but the loss is for two classes"
                : null;
    }
}
