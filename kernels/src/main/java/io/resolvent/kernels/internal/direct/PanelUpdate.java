package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.simd.BlockLoops.RUN;
import static io.resolvent.kernels.internal.simd.BlockLoops.STRIP;

import io.resolvent.kernels.internal.simd.BlockLoops;

/**
 * Subtracts {@code L D U} of finished columns from the panel being factored. This is where the time
 * of a factorisation goes. Each thread has its own.
 */
final class PanelUpdate {
    /** Below this many multiplications, preparing the dense loops costs more than they save. */
    private static final int MIN_DENSE_WORK = 96;

    private final Factors factors;
    private final Layout layout;
    private final double[] values;
    private final int[] rows;
    private final BlockLoops loops;

    /** By row of the factor: its position among the rows of the target. */
    private final int[] place;

    /** By column of the current update: where that column of the target begins. */
    private final int[] columnAt;

    private final double[] packed;
    private final double[] strip;

    private int targetFirst;
    private int targetEnd;
    private int targetValues;
    private int targetHeight;

    PanelUpdate(Factors factors, BlockLoops loops) {
        this.factors = factors;
        this.loops = loops;
        layout = factors.layout;
        values = factors.values;
        rows = layout.rows;
        place = new int[layout.order.length];
        int width = (layout.maxWidth + RUN - 1) / RUN * RUN;
        columnAt = new int[width];
        packed = new double[width * width];
        strip = new double[width * STRIP];
    }

    /** Makes a panel the target of the updates that follow. */
    void aimAt(int panel) {
        targetFirst = layout.first[panel];
        targetEnd = layout.first[panel + 1];
        targetValues = layout.valueStart[panel];
        int from = layout.rowStart[panel];
        targetHeight = layout.rowStart[panel + 1] - from;
        for (int i = 0; i < targetHeight; i++) {
            place[rows[from + i]] = i;
        }
    }

    /**
     * Applies all of an earlier panel.
     *
     * @param from the position in the row lists of its first row inside the target
     */
    void subtractPanel(int source, int from) {
        int end = layout.rowStart[source + 1];
        int depth = layout.width(source);
        if (depth == 1) {
            int column = layout.valueStart[source] - layout.rowStart[source];
            subtractColumn(column, factors.pivots[layout.first[source]], from, end, targetEnd);
            return;
        }
        int to = from + 1;
        while (to < end && rows[to] < targetEnd) {
            to++;
        }
        subtract(source, depth, from, to);
    }

    /**
     * Applies the first columns of a panel, which may be the target itself, to the target's columns
     * named by a range of the source's rows.
     */
    void subtract(int source, int depth, int from, int to) {
        int end = layout.rowStart[source + 1];
        if ((long) depth * (to - from) * (end - from) >= MIN_DENSE_WORK) {
            subtractBlock(source, depth, from, to - from, 0, factors.upper);
            if (!factors.isSymmetric()) {
                subtractBlock(source, depth, from, to - from, factors.upper, 0);
            }
            return;
        }
        int column = layout.valueStart[source] - layout.rowStart[source];
        for (int k = 0; k < depth; k++, column += layout.height(source)) {
            subtractColumn(column, factors.pivots[layout.first[source] + k], from, end, rows[to - 1] + 1);
        }
    }

    /** A rank-one update by the column whose entry in row {@code rows[p]} is at column + p. */
    private void subtractColumn(int column, double pivot, int from, int end, int columnLimit) {
        int upper = factors.upper;
        int p = from;
        do {
            int target = targetValues + (rows[p] - targetFirst) * targetHeight;
            subtractMultiple(pivot * values[upper + column + p], column, p, end, target);
            if (upper != 0) {
                subtractMultiple(pivot * values[column + p], upper + column, p + 1, end, upper + target);
            }
        } while (++p < end && rows[p] < columnLimit);
    }

    private void subtractMultiple(double multiple, int column, int from, int end, int target) {
        for (int p = from; p < end; p++) {
            values[target + place[rows[p]]] -= multiple * values[column + p];
        }
    }

    /** Updates the triangular factor at offset {@code left}, one strip of rows at a time. */
    private void subtractBlock(int source, int depth, int from, int columns, int left, int right) {
        int stride = layout.height(source);
        int height = layout.rowStart[source + 1] - from;
        int top = layout.valueStart[source] + from - layout.rowStart[source];
        int pitch = (columns + RUN - 1) / RUN * RUN;
        for (int c = 0; c < columns; c++) {
            columnAt[c] = left + targetValues + (rows[from + c] - targetFirst) * targetHeight;
        }
        loops.pack(values, right + top, stride, factors.pivots, layout.first[source], depth, packed, pitch);
        for (int r = 0; r < height; r += STRIP) {
            int stripHeight = Math.min(STRIP, height - r);
            int belowDiagonal = Math.min(columns, r + stripHeight);
            loops.multiply(values, left + top + r, stride, stripHeight, depth, packed, pitch, belowDiagonal, strip);
            scatterStrip(from + r, stripHeight, belowDiagonal);
        }
    }

    private void scatterStrip(int from, int height, int columns) {
        int r = 0;
        while (r < height) {
            int row = place[rows[from + r]];
            if (r + RUN <= height && place[rows[from + r + RUN - 1]] == row + RUN - 1) {
                loops.subtractRun(strip, r, values, row, columnAt, columns);
                r += RUN;
            } else {
                for (int c = 0; c < columns; c++) {
                    values[columnAt[c] + row] -= strip[c * STRIP + r];
                }
                r++;
            }
        }
    }
}
