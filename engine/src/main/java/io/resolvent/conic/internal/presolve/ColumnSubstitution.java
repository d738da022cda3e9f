package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.presolve.LinkedMatrix.Lines;

/**
 * Solves a row, held at a value, for a variable whose bounds cannot bind, and eliminates both. The row's multiplier is
 * the one that makes the variable's reduced cost 0, and the other reduced costs stay as they are.
 */
record ColumnSubstitution(
        int row, int column, double pivot, double level, double cost, Line restOfRow, Line restOfColumn)
        implements Reduction {
    /** A difference this much smaller than its terms is the rounding of the eliminations that made them. */
    static final double CANCELLED = 1e-13;

    static void apply(WorkingProgram program, int entry, double level) {
        LinkedMatrix matrix = program.matrix;
        Lines rows = program.rows;
        int row = rows.of[entry];
        int column = program.columns.of[entry];
        double pivot = matrix.value[entry];
        double cost = program.cost[column];
        Line restOfRow = matrix.copyRow(row, entry);
        Line restOfColumn = matrix.copyColumn(column, entry);
        program.reductions.add(new ColumnSubstitution(row, column, pivot, level, cost, restOfRow, restOfColumn));
        program.removeRow(row);
        program.removeColumn(column);
        int[] others = restOfRow.index();
        for (int at = 0; at < restOfColumn.index().length; at++) {
            int target = restOfColumn.index()[at];
            double multiple = restOfColumn.value()[at] / pivot;
            for (int k = 0; k < others.length; k++) {
                matrix.subtract(target, others[k], multiple * restOfRow.value()[k], CANCELLED);
            }
            program.moveToBounds(target, multiple * level, Math.abs(multiple) * program.size(row, level));
            program.rowChanged(target);
        }
        for (int k = 0; k < others.length; k++) {
            program.cost[others[k]] = Rounding.difference(
                    program.cost[others[k]], cost / pivot * restOfRow.value()[k]);
            program.columnChanged(others[k]);
        }
        program.constant += cost / pivot * level;
    }

    @Override
    public void undo(Solution solution) {
        solution.x[column] = (solution.datum(level) - restOfRow.dot(solution.x)) / pivot;
        solution.addToReducedCost(column, solution.datum(cost));
        solution.addToReducedCost(column, restOfColumn, solution.y);
        solution.y[row] = -solution.z[column] / pivot;
        solution.z[column] = 0;
    }
}
