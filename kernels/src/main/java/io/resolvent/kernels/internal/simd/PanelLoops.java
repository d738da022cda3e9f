package io.resolvent.kernels.internal.simd;

/** The inner loop of a Gram matrix, on a dense batch of at most 64 sparse rows that lie {@code stride} apart. */
public interface PanelLoops {
    /** The number of columns that one call works on. */
    int WIDTH = 32;

    /**
     * {@code target[c] += Σ weights[r] batch[r][column] batch[r][c]} for {@code from ≤ c < from + WIDTH}.
     *
     * @param rows has bit r set for each row r in the sum
     */
    void addRows(double[] batch, int stride, long rows, double[] weights, int column, double[] target, int from);
}
