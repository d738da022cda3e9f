package io.resolvent.operator.internal;

/**
 * How well a subproblem must be solved: its squared residual plus {@code 2 ε} may reach {@code σ²}
 * times the squared distance moved, plus a slack. Zero for both asks for all that rounding allows.
 */
public final class Accuracy {
    /** Below this share of the squared size of its terms, a squared residual is rounding error. */
    private static final double ROUNDING = 1e-30;

    private double sigmaSquared;
    private double slack;

    /** Starts by asking for an exact solution. */
    public Accuracy() {}

    /** Changes the demand, and returns this object. */
    public Accuracy set(double sigmaSquared, double slack) {
        this.sigmaSquared = sigmaSquared;
        this.slack = slack;
        return this;
    }

    /** Returns the share of the squared distance moved that the error may reach. */
    public double sigmaSquared() {
        return sigmaSquared;
    }

    /** Returns the error that is allowed however short the move. */
    public double slack() {
        return slack;
    }

    /** Returns whether an error is small enough, or lost in the rounding of terms of this size. */
    public boolean allows(double errorSquared, double moveSquared, double sizeSquared) {
        return errorSquared <= sigmaSquared * moveSquared + slack + ROUNDING * sizeSquared;
    }
}
