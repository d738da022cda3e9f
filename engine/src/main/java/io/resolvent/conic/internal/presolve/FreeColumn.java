package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.presolve.LinkedMatrix.Lines;
import io.resolvent.solve.internal.Box;

/**
 * Finds a row for the {@link ColumnSubstitution} of a variable that is free, or whose bounds its rows imply. An equation
 * serves, and so does the one inequality that keeps the variable from moving the way that its cost favours.
 */
final class FreeColumn {
    private FreeColumn() {}

    static void apply(WorkingProgram program, int column) {
        Lines columns = program.columns;
        int pivot = shortestEquation(program, column);
        int side = 1;
        for (int direction = -1; direction <= 1 && pivot < 0; direction += 2) {
            pivot = direction * program.cost[column] <= 0 ? program.onlyObstacle(column, direction) : -1;
            side = pivot >= 0 && direction * program.matrix.value[pivot] < 0 ? -1 : 1;
        }
        if (pivot >= 0
                && Pivots.isSmall(program, pivot)
                && isImplied(program, column, -1)
                && isImplied(program, column, 1)
                && Pivots.accepts(program, pivot)) {
            program.count(columns.length[column] == 1 ? Rule.SINGLETON_COLUMNS : Rule.FREE_COLUMNS);
            ColumnSubstitution.apply(program, pivot, program.rowBounds.facing(program.rows.of[pivot], side));
        }
    }

    private static int shortestEquation(WorkingProgram program, int column) {
        Lines rows = program.rows;
        int best = -1;
        for (int entry = program.columns.first[column]; entry >= 0; entry = program.columns.next[entry]) {
            int row = rows.of[entry];
            if (program.isEquation(row) && (best < 0 || rows.length[row] < rows.length[rows.of[best]])) {
                best = entry;
            }
        }
        return best;
    }

    /** Returns whether some row stops a move of the variable no later than its bound does. */
    private static boolean isImplied(WorkingProgram program, int column, int direction) {
        double bound = program.bounds.facing(column, direction);
        if (Double.isInfinite(bound)) {
            return true;
        }
        Box rowBounds = program.rowBounds;
        for (int entry = program.columns.first[column]; entry >= 0; entry = program.columns.next[entry]) {
            int row = program.rows.of[entry];
            double value = program.matrix.value[entry];
            int side = direction * value > 0 ? 1 : -1;
            double rowBound = rowBounds.facing(row, side);
            if (!program.inCone[row] && Double.isFinite(rowBound) && program.maySum(row)) {
                double atBound = value * bound + program.activities.extremeWithout(entry, -side);
                double size = Math.abs(value * bound) + program.size(row, rowBound);
                if (side * (atBound - rowBound) >= -Rounding.ERROR * size) {
                    return true;
                }
            }
        }
        return false;
    }
}
