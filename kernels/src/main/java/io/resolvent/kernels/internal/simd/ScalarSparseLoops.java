package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Twins.LANES;
import static io.resolvent.kernels.internal.simd.Twins.fma;

final class ScalarSparseLoops implements SparseLoops {
    @Override
    public double runDot(double[] value, int at, double[] x, int column, int length) {
        int end = length - length % LANES;
        double sum = 0;
        for (int lane = 0; lane < LANES; lane += 4) {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int k = lane; k < end; k += LANES) {
                s0 = fma(value[at + k], x[column + k], s0);
                s1 = fma(value[at + k + 1], x[column + k + 1], s1);
                if (LANES >= 4) {
                    s2 = fma(value[at + k + 2], x[column + k + 2], s2);
                    s3 = fma(value[at + k + 3], x[column + k + 3], s3);
                }
            }
            sum = sum + s0 + s1 + s2 + s3;
        }
        for (int k = end; k < length; k++) {
            sum += value[at + k] * x[column + k];
        }
        return sum;
    }

    @Override
    public void runAxpy(double a, double[] value, int at, double[] y, int column, int length) {
        for (int k = 0; k < length; k++) {
            y[column + k] += value[at + k] * a;
        }
    }

    @Override
    public void panelAxpy(double[] value, int[] runs, int first, double[] x, double[] y) {
        addPanel(value, runs, first, x, y, 0);
    }

    /** Does the work of {@link #panelAxpy} from the {@code k}th column of the runs on. */
    static void addPanel(double[] value, int[] runs, int first, double[] x, double[] y, int k) {
        double a0 = x[runs[first]], a1 = x[runs[first + 4]], a2 = x[runs[first + 8]], a3 = x[runs[first + 12]];
        int at0 = runs[first + 2], at1 = runs[first + 6], at2 = runs[first + 10], at3 = runs[first + 14];
        for (int column = runs[first + 1], length = runs[first + 3]; k < length; k++) {
            y[column + k] = y[column + k]
                    + value[at0 + k] * a0
                    + value[at1 + k] * a1
                    + value[at2 + k] * a2
                    + value[at3 + k] * a3;
        }
    }

    @Override
    public void panel(double[] value, int[] at, int first, double[] x, int column, int length, double[] y, int row) {
        for (int r = 0; r < PANEL_HEIGHT; r++) {
            y[row + r] += runDot(value, at[first + r], x, column, length);
        }
    }

    @Override
    public void bandSlice(double[] value, int[] column, int from, int to, double[] x, double[] y, int row) {
        for (int r = 0; r < BAND_HEIGHT; r += 4) {
            double y0 = 0;
            double y1 = 0;
            double y2 = 0;
            double y3 = 0;
            for (int d = from; d < to; d++) {
                int k = d * BAND_HEIGHT + r;
                int j = column[d] + r;
                y0 += value[k] * x[j];
                y1 += value[k + 1] * x[j + 1];
                y2 += value[k + 2] * x[j + 2];
                y3 += value[k + 3] * x[j + 3];
            }
            y[row + r] = y0;
            y[row + r + 1] = y1;
            y[row + r + 2] = y2;
            y[row + r + 3] = y3;
        }
    }

    @Override
    public void blockSlices(double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y) {
        for (int slice = 0; slice < firstRow.length; slice++) {
            for (int half = 0; half < 2; half++) {
                double y0 = 0, y1 = 0, y2 = 0, y3 = 0;
                for (int b = firstBlock[slice] + half; b < firstBlock[slice + 1]; b += 2) {
                    double xb = x[column[b]];
                    y0 += value[b * BLOCK_HEIGHT] * xb;
                    y1 += value[b * BLOCK_HEIGHT + 1] * xb;
                    y2 += value[b * BLOCK_HEIGHT + 2] * xb;
                    y3 += value[b * BLOCK_HEIGHT + 3] * xb;
                }
                int row = firstRow[slice] + half * BLOCK_HEIGHT;
                y[row] = y0;
                y[row + 1] = y1;
                y[row + 2] = y2;
                y[row + 3] = y3;
            }
        }
    }
}
