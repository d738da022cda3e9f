package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Lanes.LANES;
import static io.resolvent.kernels.internal.simd.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Four vectors at a time, which is the whole width at 512 bits. */
final class VectorPanelLoops implements PanelLoops {
    @Override
    public void addRows(
            double[] batch, int stride, long rows, double[] weights, int column, double[] target, int from) {
        for (int c = from; c < from + WIDTH; c += 4 * LANES) {
            DoubleVector first = DoubleVector.fromArray(SPECIES, target, c);
            DoubleVector second = DoubleVector.fromArray(SPECIES, target, c + LANES);
            DoubleVector third = DoubleVector.fromArray(SPECIES, target, c + 2 * LANES);
            DoubleVector fourth = DoubleVector.fromArray(SPECIES, target, c + 3 * LANES);
            for (long left = rows; left != 0; left &= left - 1) {
                int r = Long.numberOfTrailingZeros(left);
                DoubleVector factor = DoubleVector.broadcast(SPECIES, weights[r] * batch[r * stride + column]);
                int row = r * stride + c;
                first = DoubleVector.fromArray(SPECIES, batch, row).fma(factor, first);
                second = DoubleVector.fromArray(SPECIES, batch, row + LANES).fma(factor, second);
                third = DoubleVector.fromArray(SPECIES, batch, row + 2 * LANES).fma(factor, third);
                fourth = DoubleVector.fromArray(SPECIES, batch, row + 3 * LANES).fma(factor, fourth);
            }
            first.intoArray(target, c);
            second.intoArray(target, c + LANES);
            third.intoArray(target, c + 2 * LANES);
            fourth.intoArray(target, c + 3 * LANES);
        }
    }
}
