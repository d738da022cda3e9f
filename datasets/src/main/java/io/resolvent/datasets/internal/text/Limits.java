package io.resolvent.datasets.internal.text;

import io.resolvent.kernels.internal.storage.Csr;

/** The sizes beyond which data is refused. */
public final class Limits {
    /** The most rows, columns or features. */
    public static final int MAX_DIMENSION = 1_000_000_000;

    /** The most stored entries: the longest array that every JVM can allocate. */
    public static final int MAX_ENTRIES = Csr.MAX_LENGTH;

    /** The longest line, which leaves room for ten million numbers in a row. */
    public static final int MAX_LINE_BYTES = 1 << 28;

    /** The bytes that one entry of a CSR matrix takes. */
    public static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

    private Limits() {}

    /** Whether the heap could hold so many bytes if it held nothing else. */
    public static boolean fitsHeap(long bytes) {
        return bytes < Runtime.getRuntime().maxMemory();
    }

    /** Says that something does not fit, and what to do. */
    public static String tooLarge(String what, long bytes) {
        return what + " would take " + (bytes >> 20) + " MB, more than " + heapAdvice(bytes);
    }

    /** Names the heap's size and how to raise it. */
    public static String heapAdvice() {
        return heapAdvice(Runtime.getRuntime().maxMemory());
    }

    private static String heapAdvice(long tooLittle) {
        return "the Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; raise it with -Xmx, on the command line" + " for instance as JAVA_OPTS=-Xmx"
                + ((tooLittle >> 29) + 1) + "g";
    }

    /** The next capacity of a growing array. */
    public static int grown(int capacity) {
        return (int) Math.min(MAX_ENTRIES, 2L * capacity + 16);
    }
}
