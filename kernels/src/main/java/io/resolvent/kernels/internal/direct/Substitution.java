package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.simd.BlockLoops.GROUP;
import static io.resolvent.kernels.internal.simd.BlockLoops.RUN;

import io.resolvent.kernels.internal.simd.BlockLoops;
import java.util.Arrays;

/** Forward and backward substitution with the triangular factors, in the factor's own order. */
final class Substitution {
    private final Factors factors;
    private final Layout layout;
    private final double[] values;
    private final int[] rows;
    private final BlockLoops loops;

    /** The entries of the vector in the rows of one panel, and room for a last whole run. */
    private final double[] gathered;

    private final double[] sums = new double[GROUP * RUN];

    Substitution(Factors factors, BlockLoops loops) {
        this.factors = factors;
        this.loops = loops;
        layout = factors.layout;
        values = factors.values;
        rows = layout.rows;
        gathered = new double[layout.maxHeight + RUN];
    }

    /** Overwrites x with {@code L⁻¹ x}. */
    void forward(double[] x) {
        int[] first = layout.first;
        int[] rowStart = layout.rowStart;
        for (int panel = 0; panel < layout.panelCount; panel++) {
            if (first[panel + 1] - first[panel] > 1) {
                forwardBlock(panel, x);
                continue;
            }
            double known = x[first[panel]];
            int column = layout.valueStart[panel] - rowStart[panel];
            for (int p = rowStart[panel] + 1, end = rowStart[panel + 1]; p < end; p++) {
                x[rows[p]] -= values[column + p] * known;
            }
        }
    }

    /** Overwrites x with {@code U⁻¹ D⁻¹ x}. */
    void backward(double[] x) {
        int[] first = layout.first;
        int[] rowStart = layout.rowStart;
        for (int panel = layout.panelCount - 1; panel >= 0; panel--) {
            int j = first[panel];
            if (first[panel + 1] - j > 1) {
                backwardBlock(panel, x);
                continue;
            }
            double sum = x[j] * factors.inversePivots[j];
            int column = factors.upper + layout.valueStart[panel] - rowStart[panel];
            // The nearest row was computed last, so taking it last shortens the chain of dependencies.
            for (int p = rowStart[panel + 1] - 1, diagonal = rowStart[panel]; p > diagonal; p--) {
                sum -= values[column + p] * x[rows[p]];
            }
            x[j] = sum;
        }
    }

    private void forwardBlock(int panel, double[] x) {
        double[] t = gathered;
        int width = layout.width(panel);
        int height = layout.height(panel);
        gather(panel, x);
        for (int group = 0; group < width; group += GROUP) {
            int end = Math.min(group + GROUP, width);
            int at = layout.valueStart[panel] + group * height;
            for (int i = group + 1; i < end; i++) {
                for (int k = group; k < i; k++) {
                    t[i] -= values[at + (k - group) * height + i] * t[k];
                }
            }
            loops.subtractGroup(values, at, height, group, end, t);
        }
        for (int i = 0, from = layout.rowStart[panel]; i < height; i++) {
            x[rows[from + i]] = t[i];
        }
    }

    private void backwardBlock(int panel, double[] x) {
        double[] t = gathered;
        int first = layout.first[panel];
        int width = layout.width(panel);
        int height = layout.height(panel);
        gather(panel, x);
        Arrays.fill(t, height, height + RUN, 0);
        for (int group = (width - 1) / GROUP * GROUP; group >= 0; group -= GROUP) {
            int end = Math.min(group + GROUP, width);
            int at = factors.upper + layout.valueStart[panel] + group * height;
            loops.dotGroup(values, at, height, group, end, t, sums);
            for (int k = end - 1; k >= group; k--) {
                double sum = t[k] * factors.inversePivots[first + k] - sums[k - group];
                for (int i = end - 1; i > k; i--) {
                    sum -= values[at + (k - group) * height + i] * t[i];
                }
                t[k] = sum;
                x[first + k] = sum;
            }
        }
    }

    private void gather(int panel, double[] x) {
        for (int i = 0, from = layout.rowStart[panel], height = layout.height(panel); i < height; i++) {
            gathered[i] = x[rows[from + i]];
        }
    }
}
