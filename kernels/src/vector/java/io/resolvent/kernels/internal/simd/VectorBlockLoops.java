package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Lanes.LANES;
import static io.resolvent.kernels.internal.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/**
 * The product keeps a tile of four columns in registers. Two vectors down, its eight accumulators hide the latency of the
 * fused multiply-adds. A third saves loads, but only the 32 registers of AVX-512 hold it: with 16 it halves the speed.
 */
final class VectorBlockLoops implements BlockLoops {
    private static final ScalarBlockLoops TAIL = new ScalarBlockLoops();
    private static final boolean TALL = LANES == 8;
    private static final int TILE_ROWS = (TALL ? 3 : 2) * LANES;

    @Override
    public void pack(
            double[] a, int at, int stride, int rows, int depth, double[] scale, int firstScale, double[] packed) {
        for (int k = 0; k < depth; k++) {
            DoubleVector factor = broadcast(SPECIES, scale[firstScale + k]);
            for (int i = 0, p = at + k * stride; i < rows; i += LANES) {
                fromArray(SPECIES, a, p + i).mul(factor).intoArray(packed, k * PITCH + i);
            }
        }
    }

    @Override
    public void multiply(
            double[] a, int at, int stride, int rows, int depth, double[] packed, int columns, double[] strip) {
        for (int i = 0; i < rows; i += TILE_ROWS) {
            if (rows - i > LANES) {
                multiplyTiles(a, at + i, stride, depth, packed, columns, strip, i);
            } else {
                multiplyOneVector(a, at + i, stride, depth, packed, columns, strip, i);
            }
        }
    }

    private static void multiplyTiles(
            double[] a, int at, int stride, int depth, double[] b, int columns, double[] strip, int row) {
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
            for (int p = at, q = c, end = depth * PITCH; q < end; p += stride, q += PITCH) {
                DoubleVector top = fromArray(SPECIES, a, p);
                DoubleVector middle = fromArray(SPECIES, a, p + LANES);
                DoubleVector factor0 = broadcast(SPECIES, b[q]);
                top0 = top.fma(factor0, top0);
                middle0 = middle.fma(factor0, middle0);
                DoubleVector factor1 = broadcast(SPECIES, b[q + 1]);
                top1 = top.fma(factor1, top1);
                middle1 = middle.fma(factor1, middle1);
                DoubleVector factor2 = broadcast(SPECIES, b[q + 2]);
                top2 = top.fma(factor2, top2);
                middle2 = middle.fma(factor2, middle2);
                DoubleVector factor3 = broadcast(SPECIES, b[q + 3]);
                top3 = top.fma(factor3, top3);
                middle3 = middle.fma(factor3, middle3);
                if (TALL) {
                    DoubleVector bottom = fromArray(SPECIES, a, p + 2 * LANES);
                    bottom0 = bottom.fma(factor0, bottom0);
                    bottom1 = bottom.fma(factor1, bottom1);
                    bottom2 = bottom.fma(factor2, bottom2);
                    bottom3 = bottom.fma(factor3, bottom3);
                }
            }
            int to = c * STRIP + row;
            top0.intoArray(strip, to);
            middle0.intoArray(strip, to + LANES);
            top1.intoArray(strip, to + STRIP);
            middle1.intoArray(strip, to + STRIP + LANES);
            top2.intoArray(strip, to + 2 * STRIP);
            middle2.intoArray(strip, to + 2 * STRIP + LANES);
            top3.intoArray(strip, to + 3 * STRIP);
            middle3.intoArray(strip, to + 3 * STRIP + LANES);
            if (TALL) {
                bottom0.intoArray(strip, to + 2 * LANES);
                bottom1.intoArray(strip, to + STRIP + 2 * LANES);
                bottom2.intoArray(strip, to + 2 * STRIP + 2 * LANES);
                bottom3.intoArray(strip, to + 3 * STRIP + 2 * LANES);
            }
        }
    }

    private static void multiplyOneVector(
            double[] a, int at, int stride, int depth, double[] b, int columns, double[] strip, int row) {
        for (int c = 0; c < columns; c += GROUP) {
            DoubleVector sum0 = zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int p = at, q = c, end = depth * PITCH; q < end; p += stride, q += PITCH) {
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
            int to = columnAt[c] + row;
            fromArray(SPECIES, a, to)
                    .sub(fromArray(SPECIES, strip, c * STRIP + from))
                    .intoArray(a, to);
        }
    }

    @Override
    public void finishGroup(double[] a, int at, int stride, int rows, int columns, double[] triangle) {
        // A column that does not exist lies on the last that does, whose own store comes after it.
        int at1 = at + Math.min(1, columns - 1) * stride;
        int at2 = at + Math.min(2, columns - 1) * stride;
        int at3 = at + (columns - 1) * stride;
        int i = 0;
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector first = fromArray(SPECIES, a, at + i).mul(broadcast(SPECIES, triangle[0]));
            DoubleVector second = first.fma(broadcast(SPECIES, triangle[4]), fromArray(SPECIES, a, at1 + i));
            DoubleVector third = first.fma(broadcast(SPECIES, triangle[8]), fromArray(SPECIES, a, at2 + i));
            DoubleVector fourth = first.fma(broadcast(SPECIES, triangle[12]), fromArray(SPECIES, a, at3 + i));
            second = second.mul(broadcast(SPECIES, triangle[5]));
            third = second.fma(broadcast(SPECIES, triangle[9]), third).mul(broadcast(SPECIES, triangle[10]));
            fourth = second.fma(broadcast(SPECIES, triangle[13]), fourth);
            fourth = third.fma(broadcast(SPECIES, triangle[14]), fourth).mul(broadcast(SPECIES, triangle[15]));
            fourth.intoArray(a, at3 + i);
            third.intoArray(a, at2 + i);
            second.intoArray(a, at1 + i);
            first.intoArray(a, at + i);
        }
        TAIL.finishGroup(a, at + i, stride, rows - i, columns, triangle);
    }

    @Override
    public void subtractGroup(double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * stride;
        int at2 = at + Math.min(2, last) * stride;
        int at3 = at + last * stride;
        DoubleVector known0 = broadcast(SPECIES, -x[from]);
        DoubleVector known1 = broadcast(SPECIES, last >= 1 ? -x[from + 1] : 0);
        DoubleVector known2 = broadcast(SPECIES, last >= 2 ? -x[from + 2] : 0);
        DoubleVector known3 = broadcast(SPECIES, last >= 3 ? -x[from + 3] : 0);
        for (int i = firstRow; i < endRow; i += LANES) {
            DoubleVector entries = fromArray(SPECIES, x, i);
            entries = fromArray(SPECIES, a, at + i).fma(known0, entries);
            entries = fromArray(SPECIES, a, at1 + i).fma(known1, entries);
            entries = fromArray(SPECIES, a, at2 + i).fma(known2, entries);
            entries = fromArray(SPECIES, a, at3 + i).fma(known3, entries);
            entries.intoArray(x, i);
        }
    }

    @Override
    public void dotGroup(
            double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x, double[] sums) {
        int last = to - from - 1;
        int at1 = at + Math.min(1, last) * stride;
        int at2 = at + Math.min(2, last) * stride;
        int at3 = at + last * stride;
        DoubleVector sum0 = zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int i = firstRow; i < endRow; i += LANES) {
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
    }
}
