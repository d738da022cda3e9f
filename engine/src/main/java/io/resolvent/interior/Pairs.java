package io.resolvent.interior;

/** Slacks and their multipliers, or a change in them. A {@link InteriorCone} says which entries are in use. */
public class Pairs {
    public final double[] slack;
    public final double[] multiplier;

    public Pairs(int capacity) {
        slack = new double[capacity];
        multiplier = new double[capacity];
    }
}
