package io.resolvent.solve.internal;

/** Counts the steps since a measure last fell to a given share of its record. */
public final class Stagnation {
    /** Steps that are enough for a Newton method to show a gain, where it can make one. */
    public static final int FEW_STEPS = 7;

    private final double share;
    private double record;
    private int idle;

    public Stagnation(double share) {
        this.share = share;
    }

    public void reset() {
        record = Double.POSITIVE_INFINITY;
        idle = 0;
    }

    /** Takes the measure after a step, and returns the count. */
    public int observe(double measure) {
        if (measure < share * record) {
            record = measure;
            idle = 0;
            return 0;
        }
        return ++idle;
    }
}
