package io.resolvent.kernels.internal.simd;

final class TieredSparseLoops extends Tiered<SparseLoops> implements SparseLoops {
    private static final int[] FIRST_BLOCKS = {0, 2, 12, 18, 40, 44, 64};
    private static final int[] FIRST_ROWS = {0, 8, 17, 25, 33, 42};

    private final Tier<SparseLoops> runDot = tier("runDot");
    private final Tier<SparseLoops> runAxpy = tier("runAxpy");
    private final Tier<SparseLoops> panelAxpy = tier("panelAxpy");
    private final Tier<SparseLoops> panel = tier("panel");
    private final Tier<SparseLoops> bandSlice = tier("bandSlice");
    private final Tier<SparseLoops> blockSlices = tier("blockSlices");

    TieredSparseLoops() {
        super(SparseLoops.class, new ScalarSparseLoops());
    }

    @Override
    void rehearse(String loop, SparseLoops loops, Sample s) {
        switch (loop) {
            case "runDot" -> s.out[0] = loops.runDot(s.x, 1, s.y, 2, s.length);
            case "runAxpy" -> loops.runAxpy(0.3, s.x, 1, s.out, 2, s.length);
            case "panelAxpy" -> loops.panelAxpy(s.x, s.fourRuns, 0, s.y, s.out);
            case "panel" -> loops.panel(s.x, s.apart, 1, s.y, 2, s.length, s.out, 3);
            case "bandSlice" -> loops.bandSlice(s.x, s.even, 1, s.upTo(9), s.y, s.out, 3);
            case "blockSlices" -> loops.blockSlices(s.x, s.even, FIRST_BLOCKS, FIRST_ROWS, s.y, s.out);
            default -> throw new IllegalArgumentException(loop);
        }
    }

    @Override
    public double runDot(double[] value, int at, double[] x, int column, int length) {
        return runDot.form(length).runDot(value, at, x, column, length);
    }

    @Override
    public void runAxpy(double a, double[] value, int at, double[] y, int column, int length) {
        runAxpy.form(length).runAxpy(a, value, at, y, column, length);
    }

    @Override
    public void panelAxpy(double[] value, int[] runs, int first, double[] x, double[] y) {
        panelAxpy.form(PANEL_HEIGHT * runs[first + 3]).panelAxpy(value, runs, first, x, y);
    }

    @Override
    public void panel(double[] value, int[] at, int first, double[] x, int column, int length, double[] y, int row) {
        panel.form(PANEL_HEIGHT * length).panel(value, at, first, x, column, length, y, row);
    }

    @Override
    public void bandSlice(double[] value, int[] column, int from, int to, double[] x, double[] y, int row) {
        bandSlice.form(BAND_HEIGHT * (to - from)).bandSlice(value, column, from, to, x, y, row);
    }

    @Override
    public void blockSlices(double[] value, int[] column, int[] firstBlock, int[] firstRow, double[] x, double[] y) {
        blockSlices.form(value.length).blockSlices(value, column, firstBlock, firstRow, x, y);
    }
}
