package io.resolvent.kernels.internal.simd;

/**
 * The loops of the supernodal factorisations, over column-major blocks: entry (i, k) of the block at {@code at} is
 * {@code a[at + k * stride + i]}.
 *
 * <p>To do without tails, a loop may read up to {@link #STRIP} entries past the end of a column, and fill its scratch
 * array up to the next multiple of {@link #RUN} or {@link #GROUP}. It never writes past the end of a column of a block.
 */
public interface BlockLoops {
    /** The rows that {@link #multiply} handles at once: three of the widest vectors. */
    int STRIP = 24;

    /** The rows that {@link #subtractRun} handles at once: one of the widest vectors. */
    int RUN = 8;

    /** The columns that share the loads of one pass. */
    int GROUP = 4;

    /** Sets {@code packed[k * pitch + i] = a(i, k) * scale[firstScale + k]} for k below depth and i below pitch. */
    void pack(double[] a, int at, int stride, double[] scale, int firstScale, int depth, double[] packed, int pitch);

    /** Sets {@code strip[c * STRIP + i]} to the sum over k below depth of {@code a(i, k) * packed[k * pitch + c]}. */
    void multiply(
            double[] a,
            int at,
            int stride,
            int rows,
            int depth,
            double[] packed,
            int pitch,
            int columns,
            double[] strip);

    /** Subtracts {@code strip[c * STRIP + from + i]} from {@code a[columnAt[c] + row + i]}, for i below RUN. */
    void subtractRun(double[] strip, int from, double[] a, int row, int[] columnAt, int columns);

    /** Subtracts multiples of the first {@code earlier} columns from the one after them, and scales it. */
    void finishColumn(double[] a, int at, int stride, double[] multiples, int earlier, double scale, int rows);

    /**
     * Subtracts {@code a(i, k − from) * x[k]} from {@code x[i]}, for k in a range of at most GROUP and i from its end
     * up to the height.
     */
    void subtractGroup(double[] a, int at, int height, int from, int to, double[] x);

    /**
     * Sets {@code sums[k − from]} to the sum of {@code a(i, k − from) * x[i]}, for k in a range of at most GROUP and i
     * from its end up to the height. After the height, x holds RUN zeros; sums has room for GROUP × RUN.
     */
    void dotGroup(double[] a, int at, int height, int from, int to, double[] x, double[] sums);
}
