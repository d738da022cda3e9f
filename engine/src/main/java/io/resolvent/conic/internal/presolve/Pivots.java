package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.presolve.LinkedMatrix.Lines;

/** Decides which entries a {@link ColumnSubstitution} may pivot on: those that cost little time, fill and accuracy. */
final class Pivots {
    /** A substitution may leave so many more entries than it found. */
    private static final int FILL = 4;

    /** Fill is counted only where it is at most so many times what is removed. */
    private static final int HOPEFUL = 3;

    /** The range of the numbers that a substitution may create, in units in which the program's own are about 1. */
    private static final double LARGEST = 1e3;

    private static final double SMALLEST = 1e-8;

    /** A difference this much smaller than its terms may be only the rounding of the data, and must not become a row. */
    private static final double DOUBTFUL = 1e-5;

    private Pivots() {}

    /** A test in constant time that {@link #accepts} includes. */
    static boolean isSmall(WorkingProgram program, int pivot) {
        long across = program.rows.length[program.rows.of[pivot]] - 1L;
        long down = program.columns.length[program.columns.of[pivot]] - 1L;
        return across * down <= HOPEFUL * (across + down + 1) && program.maySearch();
    }

    static boolean accepts(WorkingProgram program, int pivot) {
        return isSmall(program, pivot) && keepsTheScale(program, pivot) && keepsEntriesFewAndExact(program, pivot);
    }

    /** The costs count as one more row, and the rows' bounds as one more column. */
    private static boolean keepsTheScale(WorkingProgram program, int pivot) {
        Lines rows = program.rows;
        Lines columns = program.columns;
        double[] value = program.matrix.value;
        int row = rows.of[pivot];
        int column = columns.of[pivot];
        GeometricScales scales = program.units();
        double largestDown = Math.abs(program.cost[column]) * scales.ofCosts();
        double smallestDown = Double.POSITIVE_INFINITY;
        for (int entry = columns.first[column]; entry >= 0; entry = columns.next[entry]) {
            if (entry != pivot) {
                double size = Math.abs(value[entry]) * scales.ofRow(rows.of[entry]);
                largestDown = Math.max(largestDown, size);
                smallestDown = Math.min(smallestDown, size);
            }
        }
        double largestAcross = GeometricScales.level(program.rowBounds, row) * scales.ofBounds();
        double smallestAcross = Double.POSITIVE_INFINITY;
        program.matrix.searched += rows.length[row] + columns.length[column];
        for (int entry = rows.first[row]; entry >= 0; entry = rows.next[entry]) {
            if (entry != pivot) {
                double size = Math.abs(value[entry]) * scales.ofColumn(columns.of[entry]);
                largestAcross = Math.max(largestAcross, size);
                smallestAcross = Math.min(smallestAcross, size);
            }
        }
        double size = Math.abs(value[pivot]);
        return largestDown * largestAcross <= LARGEST * size && smallestDown * smallestAcross >= SMALLEST * size;
    }

    private static boolean keepsEntriesFewAndExact(WorkingProgram program, int pivot) {
        LinkedMatrix matrix = program.matrix;
        Lines rows = program.rows;
        Lines columns = program.columns;
        int row = rows.of[pivot];
        int column = columns.of[pivot];
        int growth = 1 - rows.length[row] - columns.length[column];
        for (int down = columns.first[column]; down >= 0; down = columns.next[down]) {
            double multiple = matrix.value[down] / matrix.value[pivot];
            for (int across = rows.first[row]; across >= 0 && down != pivot; across = rows.next[across]) {
                if (across == pivot) {
                    continue;
                }
                int entry = matrix.find(rows.of[down], columns.of[across]);
                double left = entry < 0 ? 1 : Math.abs(matrix.value[entry] / (multiple * matrix.value[across]) - 1);
                growth += entry < 0 ? 1 : left <= ColumnSubstitution.CANCELLED ? -1 : 0;
                if (left > ColumnSubstitution.CANCELLED && left < DOUBTFUL) {
                    return false;
                }
            }
        }
        return growth <= FILL;
    }
}
