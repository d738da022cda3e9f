package io.resolvent.fit;

import io.resolvent.kernels.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** Data to fit or to test on: a row of features and a label for each sample. Immutable. */
public final class Samples {
    private final CsrMatrix features;
    private final double[] labels;

    private Samples(CsrMatrix features, double[] labels) {
        this.features = features;
        this.labels = labels;
    }

    /**
     * Returns the samples with the given features, one row each, and a copy of the given labels. For a
     * classification any two distinct numbers serve as labels; see {@link Classes}.
     *
     * @throws IllegalArgumentException unless there is one finite label for each row
     */
    public static Samples of(CsrMatrix features, double[] labels) {
        if (labels.length != features.rows()) {
            throw new IllegalArgumentException(
                    "there are " + features.rows() + " rows of features but " + labels.length + " labels");
        }
        double[] copy = labels.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new IllegalArgumentException("the label of sample " + i + " is " + copy[i]);
            }
        }
        return new Samples(features, copy);
    }

    /** Returns the features, a row for each sample. */
    public CsrMatrix features() {
        return features;
    }

    /** Returns a copy of the labels, as they were given. */
    public double[] labels() {
        return labels.clone();
    }

    /** Returns the number of samples. */
    public int size() {
        return labels.length;
    }

    /** Returns the number of features, which is the number of columns. */
    public int featureCount() {
        return features.columns();
    }

    /** Returns the labels as a loss sees them, to be read only: −1 and +1 if there are classes. */
    double[] targets(@Nullable Classes classes) {
        return classes == null ? labels : classes.signs(labels);
    }
}
