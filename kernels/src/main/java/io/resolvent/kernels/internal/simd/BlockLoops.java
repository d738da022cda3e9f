package io.resolvent.kernels.internal.simd;

/**
 * The loops of the supernodal factorisations, over column-major blocks: entry (i, k) of the block at {@code at} is
 * {@code a[at + k * stride + i]}.
 *
 * <p>To do without tails, a loop may read up to {@link #STRIP} entries past the end of a column, and fill its scratch
 * array up to the next multiple of {@link #RUN} or {@link #GROUP}. It never writes past the end of a column of a block.
 */
public interface BlockLoops {
    /** The rows that {@link #multiply} handles at once: a whole number of register tiles at any width. */
    int STRIP = 24;

    /** The rows that {@link #subtractRun} handles at once: one vector. */
    int RUN = Twins.LANES;

    /** The columns that share the loads of one pass. */
    int GROUP = 4;

    /** The most rows of a packed block. */
    int MAX_PACKED = 96;

    /** The stride of a packed block. A constant frees registers, and an odd number of cache lines uses every set. */
    int PITCH = MAX_PACKED + 8;

    /** Sets {@code packed[k * PITCH + i] = a(i, k) * scale[firstScale + k]} for i below rows and k below depth. */
    void pack(double[] a, int at, int stride, int rows, int depth, double[] scale, int firstScale, double[] packed);

    /** Sets {@code strip[c * STRIP + i]} to the sum over k below depth of {@code a(i, k) * packed[k * PITCH + c]}. */
    void multiply(double[] a, int at, int stride, int rows, int depth, double[] packed, int columns, double[] strip);

    /** Subtracts {@code strip[c * STRIP + from + i]} from {@code a[columnAt[c] + row + i]}, for i below RUN. */
    void subtractRun(double[] strip, int from, double[] a, int row, int[] columnAt, int columns);

    /**
     * Solves with a triangle from the right: each of at most GROUP columns c in turn gains {@code triangle[c * GROUP +
     * k]} times each column k before it, and is then multiplied by {@code triangle[c * GROUP + c]}.
     */
    void finishGroup(double[] a, int at, int stride, int rows, int columns, double[] triangle);

    /**
     * Subtracts {@code a(i, k − from) * x[k]} from {@code x[i]}, for k in a range of at most GROUP and i in a range of
     * rows after it.
     */
    void subtractGroup(double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x);

    /**
     * Sets the RUN entries from {@code sums[(k − from) * RUN]} to partial sums of {@code a(i, k − from) * x[i]}, for k in
     * a range of at most GROUP and i in a range of rows. After those, x holds RUN zeros.
     */
    void dotGroup(
            double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x, double[] sums);
}
