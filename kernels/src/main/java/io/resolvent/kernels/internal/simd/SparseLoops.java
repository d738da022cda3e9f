package io.resolvent.kernels.internal.simd;

/** The loops of the sparse layouts whose loads are contiguous. Gathers gain nothing, so the others are plain Java. */
public interface SparseLoops {
    /** The rows of a band slice. */
    int BAND_HEIGHT = 32;

    /** The rows of a panel. */
    int PANEL_HEIGHT = 4;

    /** Returns the product of {@code length} values from {@code at} with as many of {@code x} from {@code column}. */
    double runDot(double[] value, int at, double[] x, int column, int length);

    /** Adds {@code a} times {@code length} values from {@code at} to as many of {@code y} from {@code column}. */
    void runAxpy(double a, double[] value, int at, double[] y, int column, int length);

    /**
     * Adds to {@code y[row]} and the three after it the products of four runs over the same columns.
     *
     * @param at holds, from {@code first} on, where each run's values start
     */
    void panel(double[] value, int[] at, int first, double[] x, int column, int length, double[] y, int row);

    /**
     * Writes {@link #BAND_HEIGHT} rows of a product from {@code y[row]} on. Diagonal {@code d}, for {@code from ≤ d <
     * to}, has its values at {@code d * BAND_HEIGHT} and meets {@code x} from {@code column[d]} on.
     */
    void bandSlice(double[] value, int[] column, int from, int to, double[] x, double[] y, int row);
}
