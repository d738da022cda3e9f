package io.resolvent.fit.internal;

import java.util.Arrays;

/** The best dual value met in a solve, as a mean over the rows, with the dual point that proves it. */
public final class LowerBound {
    private static final double NEGLIGIBLE = 0.01;

    private final double[] point;
    private double value;
    private double objective;
    private double target;

    /** Keeps a point of this length, which is 0 where the rows are out of reach. */
    public LowerBound(int rows) {
        point = new double[rows];
    }

    /** Goes back to θ = 0, which is always feasible. */
    void reset() {
        value = 0;
        Arrays.fill(point, 0);
    }

    public double value() {
        return value;
    }

    /** Takes note of the objective that the bound is to prove, and of the gap that will do. */
    void aimAt(double newObjective, double newTarget) {
        objective = newObjective;
        target = newTarget;
    }

    double target() {
        return target;
    }

    public double gap() {
        return Math.max(0, objective - value);
    }

    /** Returns the gap as a share of the objective. */
    public double relativeGap() {
        return gap() / objective;
    }

    public boolean closesGap() {
        return Double.isFinite(objective) && gap() <= target;
    }

    /** Returns an error in the value that is far below the target. */
    public double negligible() {
        return NEGLIGIBLE * target;
    }

    /** Takes the value if it is better, and says so: the caller must then write the {@link #point()}. */
    public boolean raiseTo(double candidate) {
        boolean better = candidate > value;
        value = better ? candidate : value;
        return better;
    }

    public double[] point() {
        return point;
    }
}
