package io.resolvent.kernels.internal.simd;

/**
 * The loops of the sparse layouts whose loads are contiguous. Gathers gain nothing, so the others are plain Java.
 * Slices and the axpys round as a plain loop does: in order, and with no fused multiply-add.
 */
public interface SparseLoops {
    /** The rows of a band slice. */
    int BAND_HEIGHT = 32;

    /** The rows of a small block, which is one column wide. */
    int BLOCK_HEIGHT = 4;

    /** The rows of a panel. */
    int PANEL_HEIGHT = 4;

    /** Returns the product of {@code length} values from {@code at} with as many of {@code x} from {@code column}. */
    double runDot(double[] value, int at, double[] x, int column, int length);

    /** Adds {@code a} times {@code length} values from {@code at} to as many of {@code y} from {@code column}. */
    void runAxpy(double a, double[] value, int at, double[] y, int column, int length);

    /**
     * Does the same for four runs over the same columns, in turn, in one pass over {@code y}.
     *
     * @param runs holds, from {@code first} on, four numbers for each run: the entry of {@code x} that multiplies it, its first
     *     column, where its values start, and its length
     */
    void panelAxpy(double[] value, int[] runs, int first, double[] x, double[] y);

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

    /**
     * Writes slices of twice {@link #BLOCK_HEIGHT} rows of a product. Slice {@code s} starts at {@code y[firstRow[s]]} and
     * has the blocks from {@code firstBlock[s]} up to {@code firstBlock[s + 1]}: one for its upper half and one for its
     * lower, in turns. Block {@code b} has its values at {@code b * BLOCK_HEIGHT} and multiplies {@code x[column[b]]}.
     */
    void blockSlices(double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y);
}
