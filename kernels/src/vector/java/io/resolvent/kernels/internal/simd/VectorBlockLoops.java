package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Lanes.LANES;
import static io.resolvent.kernels.internal.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * The product keeps three vectors by four columns in registers. Twelve accumulators hide the latency of the fused
 * multiply-adds, and with their four operands just fit the sixteen registers of AVX2.
 */
final class VectorBlockLoops implements BlockLoops {
    private static final ScalarBlockLoops TAIL = new ScalarBlockLoops();

    @Override
    public void pack(
            double[] a, int at, int stride, double[] scale, int firstScale, int depth, double[] packed, int pitch) {
        for (int i = 0; i < pitch; i += LANES) {
            for (int k = 0, p = at + i, q = i; k < depth; k++, p += stride, q += pitch) {
                fromArray(SPECIES, a, p)
                        .mul(broadcast(SPECIES, scale[firstScale + k]))
                        .intoArray(packed, q);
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
        for (int i = 0; i < rows; i += 3 * LANES) {
            if (rows - i > LANES) {
                multiplyThreeVectors(a, at + i, stride, depth, packed, pitch, columns, strip, i);
            } else {
                multiplyOneVector(a, at + i, stride, depth, packed, pitch, columns, strip, i);
            }
        }
    }

    private static void multiplyThreeVectors(
            double[] a, int at, int stride, int depth, double[] b, int pitch, int columns, double[] strip, int row) {
        for (int c = 0; c < columns; c += GROUP) {
            DoubleVector top0 = zero(SPECIES);
            DoubleVector middle0 = top0;
            DoubleVector bottom0 = top0;
            DoubleVector top1 = top0;
            DoubleVector middle1 = top0;
            DoubleVector bottom1 = top0;
            DoubleVector top2 = top0;
            DoubleVector middle2 = top0;
            DoubleVector bottom2 = top0;
            DoubleVector top3 = top0;
            DoubleVector middle3 = top0;
            DoubleVector bottom3 = top0;
            for (int p = at, q = c, end = depth * pitch; q < end; p += stride, q += pitch) {
                DoubleVector top = fromArray(SPECIES, a, p);
                DoubleVector middle = fromArray(SPECIES, a, p + LANES);
                DoubleVector bottom = fromArray(SPECIES, a, p + 2 * LANES);
                DoubleVector factor = broadcast(SPECIES, b[q]);
                top0 = top.fma(factor, top0);
                middle0 = middle.fma(factor, middle0);
                bottom0 = bottom.fma(factor, bottom0);
                factor = broadcast(SPECIES, b[q + 1]);
                top1 = top.fma(factor, top1);
                middle1 = middle.fma(factor, middle1);
                bottom1 = bottom.fma(factor, bottom1);
                factor = broadcast(SPECIES, b[q + 2]);
                top2 = top.fma(factor, top2);
                middle2 = middle.fma(factor, middle2);
                bottom2 = bottom.fma(factor, bottom2);
                factor = broadcast(SPECIES, b[q + 3]);
                top3 = top.fma(factor, top3);
                middle3 = middle.fma(factor, middle3);
                bottom3 = bottom.fma(factor, bottom3);
            }
            int to = c * STRIP + row;
            top0.intoArray(strip, to);
            middle0.intoArray(strip, to + LANES);
            bottom0.intoArray(strip, to + 2 * LANES);
            top1.intoArray(strip, to + STRIP);
            middle1.intoArray(strip, to + STRIP + LANES);
            bottom1.intoArray(strip, to + STRIP + 2 * LANES);
            top2.intoArray(strip, to + 2 * STRIP);
            middle2.intoArray(strip, to + 2 * STRIP + LANES);
            bottom2.intoArray(strip, to + 2 * STRIP + 2 * LANES);
            top3.intoArray(strip, to + 3 * STRIP);
            middle3.intoArray(strip, to + 3 * STRIP + LANES);
            bottom3.intoArray(strip, to + 3 * STRIP + 2 * LANES);
        }
    }

    private static void multiplyOneVector(
            double[] a, int at, int stride, int depth, double[] b, int pitch, int columns, double[] strip, int row) {
        for (int c = 0; c < columns; c += GROUP) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int p = at, q = c, end = depth * pitch; q < end; p += stride, q += pitch) {
                DoubleVector entries = fromArray(SPECIES, a, p);
                sum0 = entries.fma(broadcast(SPECIES, b[q]), sum0);
                sum1 = entries.fma(broadcast(SPECIES, b[q + 1]), sum1);
                sum2 = entries.fma(broadcast(SPECIES, b[q + 2]), sum2);
                sum3 = entries.fma(broadcast(SPECIES, b[q + 3]), sum3);
            }
            int to = c * STRIP + row;
            sum0.intoArray(strip, to);
            sum1.intoArray(strip, to + STRIP);
            sum2.intoArray(strip, to + 2 * STRIP);
            sum3.intoArray(strip, to + 3 * STRIP);
        }
    }

    @Override
    public void subtractRun(double[] strip, int from, double[] a, int row, int[] columnAt, int columns) {
        for (int c = 0; c < columns; c++) {
            for (int i = 0; i < RUN; i += LANES) {
                int to = columnAt[c] + row + i;
                fromArray(SPECIES, a, to)
                        .sub(fromArray(SPECIES, strip, c * STRIP + from + i))
                        .intoArray(a, to);
            }
        }
    }

    @Override
    public void finishColumn(double[] a, int at, int stride, double[] multiples, int earlier, double scale, int rows) {
        // A column that does not exist is read as the target itself, and weighs nothing.
        int target = at + earlier * stride;
        int at1 = Math.min(at + stride, target);
        int at2 = Math.min(at + 2 * stride, target);
        DoubleVector factor0 = broadcast(SPECIES, earlier > 0 ? -multiples[0] : 0);
        DoubleVector factor1 = broadcast(SPECIES, earlier > 1 ? -multiples[1] : 0);
        DoubleVector factor2 = broadcast(SPECIES, earlier > 2 ? -multiples[2] : 0);
        DoubleVector scales = broadcast(SPECIES, scale);
        int i = 0;
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector entries = fromArray(SPECIES, a, target + i);
            entries = fromArray(SPECIES, a, at + i).fma(factor0, entries);
            entries = fromArray(SPECIES, a, at1 + i).fma(factor1, entries);
            entries = fromArray(SPECIES, a, at2 + i).fma(factor2, entries);
            entries.mul(scales).intoArray(a, target + i);
        }
        TAIL.finishColumn(a, at + i, stride, multiples, earlier, scale, rows - i);
    }

    @Override
    public void subtractGroup(double[] a, int at, int height, int from, int to, double[] x) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * height;
        int at2 = at + Math.min(2, last) * height;
        int at3 = at + last * height;
        DoubleVector known0 = broadcast(SPECIES, -x[from]);
        DoubleVector known1 = broadcast(SPECIES, last >= 1 ? -x[from + 1] : 0);
        DoubleVector known2 = broadcast(SPECIES, last >= 2 ? -x[from + 2] : 0);
        DoubleVector known3 = broadcast(SPECIES, last >= 3 ? -x[from + 3] : 0);
        for (int i = to; i < height; i += LANES) {
            DoubleVector entries = fromArray(SPECIES, x, i);
            entries = fromArray(SPECIES, a, at + i).fma(known0, entries);
            entries = fromArray(SPECIES, a, at1 + i).fma(known1, entries);
            entries = fromArray(SPECIES, a, at2 + i).fma(known2, entries);
            entries = fromArray(SPECIES, a, at3 + i).fma(known3, entries);
            entries.intoArray(x, i);
        }
    }

    @Override
    public void dotGroup(double[] a, int at, int height, int from, int to, double[] x, double[] sums) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * height;
        int at2 = at + Math.min(2, last) * height;
        int at3 = at + last * height;
        DoubleVector sum0 = zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int i = to; i < height; i += LANES) {
            DoubleVector entries = fromArray(SPECIES, x, i);
            sum0 = fromArray(SPECIES, a, at + i).fma(entries, sum0);
            sum1 = fromArray(SPECIES, a, at1 + i).fma(entries, sum1);
            sum2 = fromArray(SPECIES, a, at2 + i).fma(entries, sum2);
            sum3 = fromArray(SPECIES, a, at3 + i).fma(entries, sum3);
        }
        sum0.intoArray(sums, 0);
        sum1.intoArray(sums, LANES);
        sum2.intoArray(sums, 2 * LANES);
        sum3.intoArray(sums, 3 * LANES);
        for (int k = 0; k < GROUP; k++) {
            sums[k] = sumOfLanes(sums, k * LANES);
        }
    }

    /** Adds in pairs, for a short chain of dependencies. */
    private static double sumOfLanes(double[] lanes, int at) {
        double sum = lanes[at] + lanes[at + 1];
        for (int lane = 2; lane < LANES; lane += 2) {
            sum += lanes[at + lane] + lanes[at + lane + 1];
        }
        return sum;
    }
}
