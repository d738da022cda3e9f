package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Twins.fma;

final class ScalarBlockLoops implements BlockLoops {
    @Override
    public void pack(
            double[] a, int at, int stride, int rows, int depth, double[] scale, int firstScale, double[] packed) {
        for (int k = 0; k < depth; k++) {
            double factor = scale[firstScale + k];
            for (int i = 0; i < rows; i++) {
                packed[k * PITCH + i] = a[at + k * stride + i] * factor;
            }
        }
    }

    @Override
    public void multiply(
            double[] a, int at, int stride, int rows, int depth, double[] packed, int columns, double[] strip) {
        for (int c = 0; c < columns; c += GROUP) {
            for (int i = 0; i < rows; i += 2) {
                multiplyTwoRows(a, at + i, stride, depth, packed, c, strip, c * STRIP + i);
            }
        }
    }

    private static void multiplyTwoRows(
            double[] a, int at, int stride, int depth, double[] b, int column, double[] strip, int to) {
        double upper0 = 0;
        double lower0 = 0;
        double upper1 = 0;
        double lower1 = 0;
        double upper2 = 0;
        double lower2 = 0;
        double upper3 = 0;
        double lower3 = 0;
        for (int p = at, q = column, end = depth * PITCH; q < end; p += stride, q += PITCH) {
            double upper = a[p];
            double lower = a[p + 1];
            double factor = b[q];
            upper0 = fma(upper, factor, upper0);
            lower0 = fma(lower, factor, lower0);
            factor = b[q + 1];
            upper1 = fma(upper, factor, upper1);
            lower1 = fma(lower, factor, lower1);
            factor = b[q + 2];
            upper2 = fma(upper, factor, upper2);
            lower2 = fma(lower, factor, lower2);
            factor = b[q + 3];
            upper3 = fma(upper, factor, upper3);
            lower3 = fma(lower, factor, lower3);
        }
        strip[to] = upper0;
        strip[to + 1] = lower0;
        strip[to + STRIP] = upper1;
        strip[to + STRIP + 1] = lower1;
        strip[to + 2 * STRIP] = upper2;
        strip[to + 2 * STRIP + 1] = lower2;
        strip[to + 3 * STRIP] = upper3;
        strip[to + 3 * STRIP + 1] = lower3;
    }

    @Override
    public void subtractRun(double[] strip, int from, double[] a, int row, int[] columnAt, int columns) {
        for (int c = 0; c < columns; c++) {
            int to = columnAt[c] + row;
            for (int i = 0; i < RUN; i++) {
                a[to + i] -= strip[c * STRIP + from + i];
            }
        }
    }

    @Override
    public void finishGroup(double[] a, int at, int stride, int rows, int columns, double[] triangle) {
        for (int p = at, end = at + rows; p < end; p++) {
            int q = p + stride;
            int r = q + stride;
            a[p] *= triangle[0];
            if (columns > 1) {
                a[q] = fma(a[p], triangle[4], a[q]) * triangle[5];
            }
            if (columns > 2) {
                a[r] = fma(a[q], triangle[9], fma(a[p], triangle[8], a[r])) * triangle[10];
            }
            if (columns > 3) {
                double entry = fma(a[q], triangle[13], fma(a[p], triangle[12], a[r + stride]));
                a[r + stride] = fma(a[r], triangle[14], entry) * triangle[15];
            }
        }
    }

    @Override
    public void subtractGroup(double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * stride;
        int at2 = at + Math.min(2, last) * stride;
        int at3 = at + last * stride;
        double known0 = -x[from];
        double known1 = last >= 1 ? -x[from + 1] : 0;
        double known2 = last >= 2 ? -x[from + 2] : 0;
        double known3 = last >= 3 ? -x[from + 3] : 0;
        for (int i = firstRow; i < endRow; i++) {
            double entry = fma(a[at1 + i], known1, fma(a[at + i], known0, x[i]));
            x[i] = fma(a[at3 + i], known3, fma(a[at2 + i], known2, entry));
        }
    }

    @Override
    public void dotGroup(
            double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x, double[] sums) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * stride;
        int at2 = at + Math.min(2, last) * stride;
        int at3 = at + last * stride;
        for (int lane = 0; lane < RUN; lane++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int i = firstRow + lane; i < endRow + lane; i += RUN) {
                sum0 = fma(a[at + i], x[i], sum0);
                sum1 = fma(a[at1 + i], x[i], sum1);
                sum2 = fma(a[at2 + i], x[i], sum2);
                sum3 = fma(a[at3 + i], x[i], sum3);
            }
            sums[lane] = sum0;
            sums[RUN + lane] = sum1;
            sums[2 * RUN + lane] = sum2;
            sums[3 * RUN + lane] = sum3;
        }
    }
}
