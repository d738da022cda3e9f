package io.resolvent.operator.internal.map;

/** Marsaglia's xorshift generator. Unlike the JDK's fast ones, it can start again without allocating. */
public final class Noise {
    private static final long SEED = 0x9E3779B97F4A7C15L;

    private long state = SEED;

    public void reset() {
        state = SEED;
    }

    /** Returns a number from −1 to 1. */
    public double next() {
        state ^= state << 13;
        state ^= state >>> 7;
        state ^= state << 17;
        return state * 0x1p-63;
    }
}
