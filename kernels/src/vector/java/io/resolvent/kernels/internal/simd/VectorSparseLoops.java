package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Lanes.LANES;
import static io.resolvent.kernels.internal.simd.Lanes.REDUCES_IN_ORDER;
import static io.resolvent.kernels.internal.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

final class VectorSparseLoops implements SparseLoops {
    private static final VectorMask<Double> UPPER_HALF = VectorMask.fromLong(SPECIES, -1L << (LANES / 2));
    private static final ScalarSparseLoops NARROW = new ScalarSparseLoops();

    @Override
    public double runDot(double[] value, int at, double[] x, int column, int length) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int k = 0;
        for (; k <= length - LANES; k += LANES) {
            sums = fromArray(SPECIES, value, at + k).fma(fromArray(SPECIES, x, column + k), sums);
        }
        double sum = 0;
        if (REDUCES_IN_ORDER) {
            sum += sums.reduceLanes(VectorOperators.ADD);
        } else {
            for (int lane = 0; lane < LANES; lane++) {
                sum += sums.lane(lane);
            }
        }
        for (; k < length; k++) {
            sum += value[at + k] * x[column + k];
        }
        return sum;
    }

    @Override
    public void runAxpy(double a, double[] value, int at, double[] y, int column, int length) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        int k = 0;
        for (; k <= length - LANES; k += LANES) {
            fromArray(SPECIES, value, at + k)
                    .mul(va)
                    .add(fromArray(SPECIES, y, column + k))
                    .intoArray(y, column + k);
        }
        for (; k < length; k++) {
            y[column + k] += value[at + k] * a;
        }
    }

    @Override
    public void panelAxpy(double[] value, int[] runs, int first, double[] x, double[] y) {
        double a0 = x[runs[first]], a1 = x[runs[first + 4]], a2 = x[runs[first + 8]], a3 = x[runs[first + 12]];
        int at0 = runs[first + 2], at1 = runs[first + 6], at2 = runs[first + 10], at3 = runs[first + 14];
        int k = 0;
        for (int column = runs[first + 1], length = runs[first + 3]; k <= length - LANES; k += LANES) {
            fromArray(SPECIES, y, column + k)
                    .add(fromArray(SPECIES, value, at0 + k).mul(a0))
                    .add(fromArray(SPECIES, value, at1 + k).mul(a1))
                    .add(fromArray(SPECIES, value, at2 + k).mul(a2))
                    .add(fromArray(SPECIES, value, at3 + k).mul(a3))
                    .intoArray(y, column + k);
        }
        ScalarSparseLoops.addPanel(value, runs, first, x, y, k);
    }

    /** Four rows at once load {@code x} a quarter as often, and keep four streams from memory in flight. */
    @Override
    public void panel(double[] value, int[] at, int first, double[] x, int column, int length, double[] y, int row) {
        int at0 = at[first];
        int at1 = at[first + 1];
        int at2 = at[first + 2];
        int at3 = at[first + 3];
        DoubleVector sums0 = DoubleVector.zero(SPECIES);
        DoubleVector sums1 = sums0;
        DoubleVector sums2 = sums0;
        DoubleVector sums3 = sums0;
        int k = 0;
        for (; k <= length - LANES; k += LANES) {
            DoubleVector xs = fromArray(SPECIES, x, column + k);
            sums0 = fromArray(SPECIES, value, at0 + k).fma(xs, sums0);
            sums1 = fromArray(SPECIES, value, at1 + k).fma(xs, sums1);
            sums2 = fromArray(SPECIES, value, at2 + k).fma(xs, sums2);
            sums3 = fromArray(SPECIES, value, at3 + k).fma(xs, sums3);
        }
        double y0 = 0;
        double y1 = 0;
        double y2 = 0;
        double y3 = 0;
        if (REDUCES_IN_ORDER) {
            y0 += sums0.reduceLanes(VectorOperators.ADD);
            y1 += sums1.reduceLanes(VectorOperators.ADD);
            y2 += sums2.reduceLanes(VectorOperators.ADD);
            y3 += sums3.reduceLanes(VectorOperators.ADD);
        } else {
            for (int lane = 0; lane < LANES; lane++) {
                y0 += sums0.lane(lane);
                y1 += sums1.lane(lane);
                y2 += sums2.lane(lane);
                y3 += sums3.lane(lane);
            }
        }
        for (; k < length; k++) {
            double xk = x[column + k];
            y0 += value[at0 + k] * xk;
            y1 += value[at1 + k] * xk;
            y2 += value[at2 + k] * xk;
            y3 += value[at3 + k] * xk;
        }
        y[row] += y0;
        y[row + 1] += y1;
        y[row + 2] += y2;
        y[row + 3] += y3;
    }

    @Override
    public void bandSlice(double[] value, int[] column, int from, int to, double[] x, double[] y, int row) {
        for (int r = 0; r < BAND_HEIGHT; r += 4 * LANES) {
            DoubleVector y0 = DoubleVector.zero(SPECIES);
            DoubleVector y1 = y0;
            DoubleVector y2 = y0;
            DoubleVector y3 = y0;
            for (int d = from; d < to; d++) {
                int k = d * BAND_HEIGHT + r;
                int j = column[d] + r;
                y0 = fromArray(SPECIES, value, k).mul(fromArray(SPECIES, x, j)).add(y0);
                y1 = fromArray(SPECIES, value, k + LANES)
                        .mul(fromArray(SPECIES, x, j + LANES))
                        .add(y1);
                y2 = fromArray(SPECIES, value, k + 2 * LANES)
                        .mul(fromArray(SPECIES, x, j + 2 * LANES))
                        .add(y2);
                y3 = fromArray(SPECIES, value, k + 3 * LANES)
                        .mul(fromArray(SPECIES, x, j + 3 * LANES))
                        .add(y3);
            }
            y0.intoArray(y, row + r);
            y1.intoArray(y, row + r + LANES);
            y2.intoArray(y, row + r + 2 * LANES);
            y3.intoArray(y, row + r + 3 * LANES);
        }
    }

    @Override
    public void blockSlices(double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y) {
        if (LANES == 2 * BLOCK_HEIGHT) {
            blocksInOneVector(value, column, firstBlock, firstRow, x, y);
        } else if (LANES == BLOCK_HEIGHT) {
            blocksInTwoVectors(value, column, firstBlock, firstRow, x, y);
        } else {
            NARROW.blockSlices(value, column, firstBlock, firstRow, x, y);
        }
    }

    private static void blocksInOneVector(
            double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y) {
        for (int slice = 0; slice < firstRow.length; slice++) {
            DoubleVector sums = DoubleVector.zero(SPECIES);
            for (int b = firstBlock[slice], end = firstBlock[slice + 1]; b < end; b += 2) {
                DoubleVector xs = DoubleVector.broadcast(SPECIES, x[column[b]]).blend(x[column[b + 1]], UPPER_HALF);
                sums = fromArray(SPECIES, value, b * BLOCK_HEIGHT).mul(xs).add(sums);
            }
            sums.intoArray(y, firstRow[slice]);
        }
    }

    private static void blocksInTwoVectors(
            double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y) {
        for (int slice = 0; slice < firstRow.length; slice++) {
            DoubleVector upper = DoubleVector.zero(SPECIES);
            DoubleVector lower = upper;
            for (int b = firstBlock[slice], end = firstBlock[slice + 1]; b < end; b += 2) {
                upper = fromArray(SPECIES, value, b * BLOCK_HEIGHT)
                        .mul(DoubleVector.broadcast(SPECIES, x[column[b]]))
                        .add(upper);
                lower = fromArray(SPECIES, value, (b + 1) * BLOCK_HEIGHT)
                        .mul(DoubleVector.broadcast(SPECIES, x[column[b + 1]]))
                        .add(lower);
            }
            upper.intoArray(y, firstRow[slice]);
            lower.intoArray(y, firstRow[slice] + BLOCK_HEIGHT);
        }
    }
}
