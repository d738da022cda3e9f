package io.resolvent.kernels.internal.simd;

/** Four columns at a time, so that the sums do not wait for one another. */
final class ScalarPanelLoops implements PanelLoops {
    @Override
    public void addRows(
            double[] batch, int stride, long rows, double[] weights, int column, double[] target, int from) {
        for (int c = from; c < from + WIDTH; c += 4) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (long left = rows; left != 0; left &= left - 1) {
                int r = Long.numberOfTrailingZeros(left);
                double factor = weights[r] * batch[r * stride + column];
                int row = r * stride + c;
                first += factor * batch[row];
                second += factor * batch[row + 1];
                third += factor * batch[row + 2];
                fourth += factor * batch[row + 3];
            }
            target[c] += first;
            target[c + 1] += second;
            target[c + 2] += third;
            target[c + 3] += fourth;
        }
    }
}
