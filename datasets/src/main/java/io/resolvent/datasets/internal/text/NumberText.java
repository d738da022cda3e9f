package io.resolvent.datasets.internal.text;

/** Numbers as the writers spell them. */
public final class NumberText {
    private NumberText() {}

    /** Text that reads back as the same bits, in any locale; whole numbers have no point. */
    public static String of(double value) {
        int whole = (int) value;
        return Double.compare(whole, value) == 0 ? Integer.toString(whole) : Double.toString(value);
    }
}
