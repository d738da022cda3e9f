package io.resolvent.fit;

import io.resolvent.solve.internal.Checks;
import java.io.Serializable;

/**
 * What a fit minimises, apart from its data: {@code mean(loss(a'w + b, y)) + l1 ‖w‖₁ + l2 ‖w‖² / 2}.
 * The intercept {@code b} is optional and never penalised. Immutable.
 */
public final class Objective implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The loss of one sample. */
    private final Loss loss;

    /** The weight of the L1 norm. */
    private final double l1;

    /** The weight of half the squared L2 norm. */
    private final double l2;

    /** Whether the model has an intercept. */
    private final boolean intercept;

    /** Where the Huber loss turns from quadratic to linear. */
    private final double huberThreshold;

    private Objective(Loss loss, double l1, double l2, boolean intercept, double huberThreshold) {
        this.loss = loss;
        this.l1 = l1;
        this.l2 = l2;
        this.intercept = intercept;
        this.huberThreshold = huberThreshold;
    }

    /** Returns the mean of the given loss, with no penalty and no intercept. */
    public static Objective of(Loss loss) {
        return new Objective(loss, 0, 0, false, 1);
    }

    /**
     * Returns this objective with another weight on {@code ‖w‖₁}.
     *
     * @throws IllegalArgumentException unless the weight is finite and at least 0
     */
    public Objective withL1(double weight) {
        return new Objective(loss, Checks.nonNegative("l1", weight), l2, intercept, huberThreshold);
    }

    /**
     * Returns this objective with another weight on {@code ‖w‖² / 2}.
     *
     * @throws IllegalArgumentException unless the weight is finite and at least 0
     */
    public Objective withL2(double weight) {
        return new Objective(loss, l1, Checks.nonNegative("l2", weight), intercept, huberThreshold);
    }

    /** Returns this objective with or without an intercept. */
    public Objective withIntercept(boolean present) {
        return new Objective(loss, l1, l2, present, huberThreshold);
    }

    /**
     * Returns this objective with another threshold for {@link Loss#HUBER}, in the units of the labels.
     *
     * @throws IllegalArgumentException unless the threshold is finite and above 0, and the loss is
     *     Huber's
     */
    public Objective withHuberThreshold(double threshold) {
        if (loss != Loss.HUBER) {
            throw new IllegalArgumentException("the " + loss + " loss has no threshold; only huber has");
        }
        return new Objective(loss, l1, l2, intercept, Checks.positive("the Huber threshold", threshold));
    }

    /** Returns the loss. */
    public Loss loss() {
        return loss;
    }

    /** Returns the weight on {@code ‖w‖₁}. */
    public double l1() {
        return l1;
    }

    /** Returns the weight on {@code ‖w‖² / 2}. */
    public double l2() {
        return l2;
    }

    /** Returns whether the model has an intercept, which is then its last coefficient. */
    public boolean hasIntercept() {
        return intercept;
    }

    /** Returns the residual at which {@link Loss#HUBER} turns linear; 1 unless it was changed. */
    public double huberThreshold() {
        return huberThreshold;
    }

    @Override
    public String toString() {
        return loss + " loss, l1 = " + l1 + ", l2 = " + l2 + (intercept ? ", with intercept" : "");
    }
}
