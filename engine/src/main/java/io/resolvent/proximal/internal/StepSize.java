package io.resolvent.proximal.internal;

/** A step size that is halved when a step is rejected, and may creep up again when one is accepted. */
public final class StepSize {
    /** The growth of a step whose bound is unknown: about one step in fourteen is then rejected. */
    public static final double SEARCHING = 1.05;

    /** How far the step may go from its first value, either way. */
    private static final double RANGE = 0x1p100;

    private final double growth;
    private double first = 1;
    private double value = 1;
    private int rejections;

    /** Creates a step size that grows by this factor, which may be 1. */
    public StepSize(double growth) {
        this.growth = growth;
    }

    /** Starts a solve from this value. */
    public void start(double stepSize) {
        set(stepSize);
        rejections = 0;
    }

    /** Goes on from a new value, when the bound that the step came from has changed. */
    public void set(double stepSize) {
        first = stepSize;
        value = stepSize;
    }

    public double value() {
        return value;
    }

    /** Returns the steps rejected since the start. */
    public int rejections() {
        return rejections;
    }

    /** Halves the step, and returns whether it is still worth trying. */
    public boolean shrink() {
        rejections++;
        value /= 2;
        return value * RANGE > first;
    }

    public void grow() {
        value = Math.min(value * growth, first * RANGE);
    }
}
