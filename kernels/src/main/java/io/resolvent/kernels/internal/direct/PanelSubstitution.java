package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.simd.BlockLoops.GROUP;
import static io.resolvent.kernels.internal.simd.BlockLoops.RUN;

import io.resolvent.kernels.internal.simd.BlockLoops;
import io.resolvent.kernels.internal.team.Team;
import java.util.Arrays;

/** Forward and backward substitution with ranges of panels, in the factor's own order. Each thread has its own. */
final class PanelSubstitution {
    private final Factors factors;
    private final Layout layout;
    private final int[] rows;
    private final BlockLoops loops;
    private final TallPanels tall;

    /** The entries of the vector in the rows of one panel, and room for a last whole run. */
    private final double[] gathered;

    private final double[] sums = new double[GROUP * RUN];

    PanelSubstitution(Factors factors, BlockLoops loops, Team team) {
        this.factors = factors;
        this.loops = loops;
        layout = factors.layout;
        rows = layout.rows;
        gathered = new double[layout.maxHeight + RUN];
        tall = new TallPanels(factors, loops, team, gathered);
    }

    /** Does these panels' part of overwriting x with {@code L⁻¹ x}. */
    void forward(int from, int to, double[] x) {
        for (int panel = from; panel < to; ) {
            if (layout.width(panel) > 1) {
                forwardBlock(panel++, x);
            } else {
                panel = forwardSingles(panel, to, x);
            }
        }
    }

    /** Does these panels' part of overwriting x with {@code U⁻¹ D⁻¹ x}. */
    void backward(int from, int to, double[] x) {
        for (int end = to; end > from; ) {
            if (layout.width(end - 1) > 1) {
                backwardBlock(--end, x);
            } else {
                end = backwardSingles(from, end, x);
            }
        }
    }

    /** Goes on up to the next block, and returns where it stopped. */
    private int forwardSingles(int from, int to, double[] x) {
        double[] values = factors.lower[0];
        int[] first = layout.first;
        int[] rowEnd = layout.rowEnd;
        int panel = from;
        for (int j = first[from], p = layout.rowStart[from]; panel < to && first[panel + 1] == j + 1; panel++, j++) {
            double known = x[j];
            for (int end = rowEnd[panel]; ++p < end; ) {
                x[rows[p]] -= values[p] * known;
            }
        }
        return panel;
    }

    /** Goes back as far as the last block, and returns where it stopped. */
    private int backwardSingles(int from, int to, double[] x) {
        double[] values = factors.upper[0];
        int[] first = layout.first;
        int[] rowStart = layout.rowStart;
        int end = to;
        for (int j = first[to] - 1, p = layout.rowEnd[to - 1]; end > from && first[end - 1] == j; end--, j--) {
            double sum = x[j] * factors.inversePivots[j];
            // The nearest row was computed last, so taking it last shortens the chain of dependencies.
            for (int diagonal = rowStart[end - 1]; --p > diagonal; ) {
                sum -= values[p] * x[rows[p]];
            }
            x[j] = sum;
        }
        return end;
    }

    private void forwardBlock(int panel, double[] x) {
        double[] values = factors.lower[layout.chunk[panel]];
        double[] t = gathered;
        int width = layout.width(panel);
        int height = layout.height(panel);
        int end = TallPanels.includes(layout, panel) ? width : height;
        gather(panel, end, x);
        for (int g = 0, at = layout.valueStart[panel]; g < width; g += GROUP, at += GROUP * height) {
            int corner = at + g;
            if (g + 1 < width) {
                t[g + 1] -= values[corner + 1] * t[g];
            }
            if (g + 2 < width) {
                t[g + 2] -= values[corner + 2] * t[g] + values[corner + height + 2] * t[g + 1];
            }
            if (g + 3 < width) {
                t[g + 3] -= values[corner + 3] * t[g]
                        + values[corner + height + 3] * t[g + 1]
                        + values[corner + 2 * height + 3] * t[g + 2];
            }
            int next = Math.min(g + GROUP, width);
            loops.subtractGroup(values, at, height, g, next, next, end, t);
        }
        for (int i = 0, from = layout.rowStart[panel]; i < end; i++) {
            x[rows[from + i]] = t[i];
        }
        if (end < height) {
            tall.forward(panel, x);
        }
    }

    private void backwardBlock(int panel, double[] x) {
        double[] values = factors.upper[layout.chunk[panel]];
        double[] t = gathered;
        int first = layout.first[panel];
        int width = layout.width(panel);
        int height = layout.height(panel);
        gather(panel, height, x);
        Arrays.fill(t, height, height + RUN, 0);
        for (int k = 0; k < width; k++) {
            t[k] *= factors.inversePivots[first + k];
        }
        int end = height;
        if (TallPanels.includes(layout, panel)) {
            tall.backward(panel);
            end = width;
            Arrays.fill(t, end, end + RUN, 0);
        }
        for (int g = (width - 1) / GROUP * GROUP; g >= 0; g -= GROUP) {
            int at = layout.columnStart(panel, g);
            int columns = Math.min(GROUP, width - g);
            loops.dotGroup(values, at, height, g, g + columns, g + columns, end, t, sums);
            for (int k = columns - 1; k >= 0; k--) {
                int corner = at + k * height + g;
                double sum = t[g + k] - sumOfLanes(sums, k);
                if (k < 3 && 3 < columns) {
                    sum -= values[corner + 3] * t[g + 3];
                }
                if (k < 2 && 2 < columns) {
                    sum -= values[corner + 2] * t[g + 2];
                }
                if (k < 1 && 1 < columns) {
                    sum -= values[corner + 1] * t[g + 1];
                }
                t[g + k] = sum;
                x[first + g + k] = sum;
            }
        }
    }

    /** Adds in pairs, for a short chain of dependencies. */
    static double sumOfLanes(double[] sums, int column) {
        int at = column * RUN;
        double sum = sums[at] + sums[at + 1];
        for (int lane = 2; lane < RUN; lane += 2) {
            sum += sums[at + lane] + sums[at + lane + 1];
        }
        return sum;
    }

    private void gather(int panel, int count, double[] x) {
        for (int i = 0, from = layout.rowStart[panel]; i < count; i++) {
            gathered[i] = x[rows[from + i]];
        }
    }
}
