package io.resolvent.kernels.internal.simd;

import java.util.Arrays;

final class TieredBlockLoops extends Tiered<BlockLoops> implements BlockLoops {
    private final Tier<BlockLoops> pack = tier("pack");
    private final Tier<BlockLoops> multiply = tier("multiply");
    private final Tier<BlockLoops> subtractRun = tier("subtractRun");
    private final Tier<BlockLoops> finishGroup = tier("finishGroup");
    private final Tier<BlockLoops> subtractGroup = tier("subtractGroup");
    private final Tier<BlockLoops> dotGroup = tier("dotGroup");

    TieredBlockLoops() {
        super(BlockLoops.class, new ScalarBlockLoops());
    }

    @Override
    void rehearse(String loop, BlockLoops loops, Sample s) {
        switch (loop) {
            case "pack" -> loops.pack(s.x, 1, 50, RUN * s.upTo(5), s.upTo(23), s.y, 2, s.out);
            case "multiply" -> rehearseMultiply(loops, s);
            case "subtractRun" -> loops.subtractRun(s.x, 1, s.out, 2, s.apart, s.upTo(s.apart.length));
            case "finishGroup" -> loops.finishGroup(s.out, 1, Sample.LENGTHS, s.length, s.upTo(GROUP), s.x);
            case "subtractGroup" -> rehearseSubtractGroup(loops, s);
            case "dotGroup" -> loops.dotGroup(s.x, 1, s.length + 5, 1, 1 + s.upTo(GROUP), 5, s.length + 5, s.y, s.out);
            default -> throw new IllegalArgumentException(loop);
        }
    }

    /** The forms differ in what they leave in the rows of a strip that were not asked for. */
    private static void rehearseMultiply(BlockLoops loops, Sample s) {
        int rows = s.upTo(STRIP);
        int columns = GROUP * s.upTo(5);
        loops.multiply(s.x, 1, 50, rows, s.upTo(37), s.y, columns, s.out);
        for (int c = 0; c < columns; c++) {
            Arrays.fill(s.out, c * STRIP + rows, (c + 1) * STRIP, 0);
        }
    }

    private static void rehearseSubtractGroup(BlockLoops loops, Sample s) {
        int height = s.length + 5;
        loops.subtractGroup(s.x, 1, height, 1, 1 + s.upTo(GROUP), 5, height, s.out);
        Arrays.fill(s.out, height, height + RUN, 0);
    }

    @Override
    public void pack(
            double[] a, int at, int stride, int rows, int depth, double[] scale, int firstScale, double[] packed) {
        pack.form(rows * depth).pack(a, at, stride, rows, depth, scale, firstScale, packed);
    }

    @Override
    public void multiply(
            double[] a, int at, int stride, int rows, int depth, double[] packed, int columns, double[] strip) {
        multiply.form(rows * depth * columns / 2).multiply(a, at, stride, rows, depth, packed, columns, strip);
    }

    @Override
    public void subtractRun(double[] strip, int from, double[] a, int row, int[] columnAt, int columns) {
        subtractRun.form(RUN * columns).subtractRun(strip, from, a, row, columnAt, columns);
    }

    @Override
    public void finishGroup(double[] a, int at, int stride, int rows, int columns, double[] triangle) {
        finishGroup.form(2 * rows * columns).finishGroup(a, at, stride, rows, columns, triangle);
    }

    @Override
    public void subtractGroup(double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x) {
        subtractGroup.form(GROUP * (endRow - firstRow)).subtractGroup(a, at, stride, from, to, firstRow, endRow, x);
    }

    @Override
    public void dotGroup(
            double[] a, int at, int stride, int from, int to, int firstRow, int endRow, double[] x, double[] sums) {
        dotGroup.form(GROUP * (endRow - firstRow)).dotGroup(a, at, stride, from, to, firstRow, endRow, x, sums);
    }
}
