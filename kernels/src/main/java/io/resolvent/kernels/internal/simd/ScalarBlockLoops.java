package io.resolvent.kernels.internal.simd;

final class ScalarBlockLoops implements BlockLoops {
    @Override
    public void pack(
            double[] a, int at, int stride, double[] scale, int firstScale, int depth, double[] packed, int pitch) {
        for (int k = 0; k < depth; k++) {
            double factor = scale[firstScale + k];
            for (int i = 0; i < pitch; i++) {
                packed[k * pitch + i] = a[at + k * stride + i] * factor;
            }
        }
    }

    @Override
    public void multiply(
            double[] a,
            int at,
            int stride,
            int rows,
            int depth,
            double[] packed,
            int pitch,
            int columns,
            double[] strip) {
        for (int c = 0; c < columns; c += GROUP) {
            for (int i = 0; i < rows; i += 2) {
                multiplyTwoRows(a, at + i, stride, depth, packed, c, pitch, strip, c * STRIP + i);
            }
        }
    }

    private static void multiplyTwoRows(
            double[] a, int at, int stride, int depth, double[] b, int bAt, int pitch, double[] strip, int to) {
        double upper0 = 0;
        double lower0 = 0;
        double upper1 = 0;
        double lower1 = 0;
        double upper2 = 0;
        double lower2 = 0;
        double upper3 = 0;
        double lower3 = 0;
        for (int k = 0, p = at, q = bAt; k < depth; k++, p += stride, q += pitch) {
            upper0 += a[p] * b[q];
            lower0 += a[p + 1] * b[q];
            upper1 += a[p] * b[q + 1];
            lower1 += a[p + 1] * b[q + 1];
            upper2 += a[p] * b[q + 2];
            lower2 += a[p + 1] * b[q + 2];
            upper3 += a[p] * b[q + 3];
            lower3 += a[p + 1] * b[q + 3];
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
    public void finishColumn(double[] a, int at, int stride, double[] multiples, int earlier, double scale, int rows) {
        int target = at + earlier * stride;
        for (int i = 0; i < rows; i++) {
            double entry = a[target + i];
            for (int k = 0; k < GROUP - 1; k++) {
                if (k < earlier) {
                    entry -= multiples[k] * a[at + k * stride + i];
                }
            }
            a[target + i] = entry * scale;
        }
    }

    @Override
    public void subtractGroup(double[] a, int at, int height, int from, int to, double[] x) {
        for (int k = from, column = at; k < to; k++, column += height) {
            double known = x[k];
            for (int i = to; i < height; i++) {
                x[i] -= a[column + i] * known;
            }
        }
    }

    @Override
    public void dotGroup(double[] a, int at, int height, int from, int to, double[] x, double[] sums) {
        for (int k = from, column = at; k < to; k++, column += height) {
            double even = 0;
            double odd = 0;
            for (int i = to; i < height; i += 2) {
                even += a[column + i] * x[i];
                odd += a[column + i + 1] * x[i + 1];
            }
            sums[k - from] = even + odd;
        }
    }
}
