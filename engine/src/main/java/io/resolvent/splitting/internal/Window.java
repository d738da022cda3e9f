package io.resolvent.splitting.internal;

/** Counts the iterations between two reviews of a metric. A slow method shows its trend late, so windows lengthen. */
public final class Window {
    private final int first;
    private final double growth;
    private double length;
    private int remaining;

    public Window(int first, double growth) {
        this.first = first;
        this.growth = growth;
    }

    public void start() {
        length = first;
        remaining = first;
    }

    /** Counts an iteration, and returns whether it is the last of a window. */
    public boolean closes() {
        if (--remaining > 0) {
            return false;
        }
        length *= growth;
        remaining = (int) length;
        return true;
    }
}
