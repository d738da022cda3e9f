package io.resolvent.cli;

import io.resolvent.cli.report.Fields;
import io.resolvent.kernels.CsrMatrix;
import java.util.IntSummaryStatistics;

/** What one pass over a matrix tells of its pattern. */
final class MatrixStructure {
    private int lowerBandwidth;
    private int upperBandwidth;
    private int positiveDiagonal;

    private MatrixStructure() {}

    static Fields of(CsrMatrix matrix) {
        MatrixStructure structure = new MatrixStructure();
        matrix.forEach(structure::add);
        IntSummaryStatistics lengths = new IntSummaryStatistics();
        int emptyRows = 0;
        int[] starts = matrix.rowStarts();
        for (int row = 0; row < matrix.rows(); row++) {
            lengths.accept(starts[row + 1] - starts[row]);
            emptyRows += starts[row + 1] == starts[row] ? 1 : 0;
        }
        Fields rowEntries = new Fields()
                .put("min", Math.min(lengths.getMin(), matrix.entries()))
                .put("mean", lengths.getAverage())
                .put("max", Math.max(lengths.getMax(), 0));
        return new Fields()
                .put("rows", matrix.rows())
                .put("columns", matrix.columns())
                .put("entries", matrix.entries())
                .put("row_entries", rowEntries)
                .put("empty_rows", emptyRows)
                .put("symmetric", matrix.isSymmetric())
                .put("positive_diagonal_entries", structure.positiveDiagonal)
                .put(
                        "band",
                        new Fields().put("lower", structure.lowerBandwidth).put("upper", structure.upperBandwidth));
    }

    private void add(int row, int column, double value) {
        lowerBandwidth = Math.max(lowerBandwidth, row - column);
        upperBandwidth = Math.max(upperBandwidth, column - row);
        positiveDiagonal += row == column && value > 0 ? 1 : 0;
    }
}
