package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.presolve.LinkedMatrix.Lines;
import io.resolvent.conic.internal.program.ConeBlock;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.solve.internal.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The program while it is being reduced. Rows and columns keep their numbers. The rows of a cone are never removed, but
 * take part in substitutions as equations do. {@code P} never changes: it only loses the columns that are fixed.
 */
final class WorkingProgram {
    /** A row of at most so many entries, or a column of one fewer, is looked at again as soon as it changes. */
    private static final int SHORT = 2;

    /** The work that searches, and sums over long rows, may each take for an entry of the matrix. */
    private static final int WORK_PER_ENTRY = 40;

    private static final int STEPS_BETWEEN_CHECKPOINTS = 256;

    final ProgramData original;
    final LinkedMatrix matrix;
    final Lines rows;
    final Lines columns;
    final Box rowBounds;
    final Box bounds;
    final double[] cost;
    double constant;

    /** The share of its own terms by which a removed row may be violated. */
    final double tolerance;

    /** By row: the magnitudes of the terms that have been moved into its bounds. */
    final double[] moved;

    final boolean[] rowRemoved;
    final boolean[] columnRemoved;
    final boolean[] inCone;

    /** By column: its nonzeros in what is left of {@code P}. */
    final int[] quadraticLength;

    final Activities activities;
    final Worklist shortRows;
    final Worklist shortColumns;
    final List<Reduction> reductions = new ArrayList<>();
    final Map<Rule, int[]> counts = new EnumMap<>(Rule.class);
    int rowsLeft;
    int columnsLeft;

    private final Team team;
    private final long budget;
    private @Nullable GeometricScales units;
    private int steps;

    WorkingProgram(ProgramData data, double tolerance, Team team) {
        original = data;
        this.tolerance = tolerance;
        this.team = team;
        rowsLeft = data.constraints.rows();
        columnsLeft = data.linear.length;
        matrix = LinkedMatrix.of(data.constraints);
        budget = WORK_PER_ENTRY * (100L + matrix.entries());
        rows = matrix.rows;
        columns = matrix.columns;
        rowBounds = copy(data.rowBounds);
        bounds = copy(data.bounds);
        cost = data.linear.clone();
        constant = data.constant;
        moved = new double[rowsLeft];
        rowRemoved = new boolean[rowsLeft];
        columnRemoved = new boolean[columnsLeft];
        inCone = new boolean[rowsLeft];
        for (ConeBlock cone : data.cones) {
            Arrays.fill(inCone, cone.first(), cone.end(), true);
        }
        quadraticLength = new int[columnsLeft];
        Csr quadratic = data.quadratic;
        for (int at = 0; at < quadratic.entries(); at++) {
            quadraticLength[quadratic.column[at]] += quadratic.value[at] == 0 ? 0 : 1;
        }
        activities = new Activities(matrix, bounds);
        shortRows = new Worklist(rowsLeft);
        shortColumns = new Worklist(columnsLeft);
    }

    int rowCount() {
        return moved.length;
    }

    int columnCount() {
        return cost.length;
    }

    /** Returns whether a row is still there, and in no cone. */
    boolean isLinearRow(int row) {
        return !rowRemoved[row] && !inCone[row];
    }

    boolean isEquation(int row) {
        return isLinearRow(row) && rowBounds.isPinned(row);
    }

    /** Returns whether a column is still there, and has no part in {@code P}. */
    boolean isLinearColumn(int column) {
        return !columnRemoved[column] && quadraticLength[column] == 0;
    }

    /** Returns the size of the terms in one bound of a row, against which its rounding is measured. */
    double size(int row, double bound) {
        return Double.isFinite(bound) ? moved[row] + Math.abs(bound) : moved[row];
    }

    /** Returns whether a move of an entry's variable in a direction, +1 or −1, can violate the entry's row. */
    boolean isObstacle(int entry, int direction) {
        return Double.isFinite(rowBounds.facing(rows.of[entry], direction * matrix.value[entry]));
    }

    /** Returns the entry of the only row that a move of a variable can violate, if that is linear; else −1. */
    int onlyObstacle(int column, int direction) {
        int found = -1;
        for (int entry = columns.first[column]; entry >= 0; entry = columns.next[entry]) {
            if (isObstacle(entry, direction)) {
                if (found >= 0 || inCone[rows.of[entry]]) {
                    return -1;
                }
                found = entry;
            }
        }
        return found;
    }

    /** Returns the program's units, which are found when they are first needed. */
    GeometricScales units() {
        if (units == null) {
            units = new GeometricScales(original);
        }
        return units;
    }

    /** Returns whether a row's activity may be asked for. Summing a long row after each change would be quadratic. */
    boolean maySum(int row) {
        return activities.isCheap(row) || activities.work < budget;
    }

    /** Returns whether there is time for a reduction whose work is not paid for by what it removes. */
    boolean maySearch() {
        return matrix.searched < budget;
    }

    /** Call it for each row or column that a loop looks at. */
    void checkpoint() {
        if (++steps % STEPS_BETWEEN_CHECKPOINTS == 0) {
            team.checkpoint();
        }
    }

    void count(Rule rule) {
        counts.computeIfAbsent(rule, unseen -> new int[1])[0]++;
    }

    void removeRow(int row) {
        for (int entry = rows.first[row]; entry >= 0; entry = rows.next[entry]) {
            matrix.remove(entry);
            columnChanged(columns.of[entry]);
        }
        rowRemoved[row] = true;
        rowsLeft--;
    }

    void removeColumn(int column) {
        for (int entry = columns.first[column]; entry >= 0; entry = columns.next[entry]) {
            matrix.remove(entry);
            rowChanged(rows.of[entry]);
        }
        columnRemoved[column] = true;
        columnsLeft--;
    }

    void setBounds(int column, double lower, double upper) {
        bounds.lower[column] = lower;
        bounds.upper[column] = upper;
        activities.forgetRowsOf(column);
        columnChanged(column);
    }

    /** Moves a constant term of a row, itself made of terms of the given size, into the row's bounds. */
    void moveToBounds(int row, double term, double size) {
        moved[row] += size;
        rowBounds.lower[row] = Rounding.clean(rowBounds.lower[row] - term, moved[row]);
        rowBounds.upper[row] = Rounding.clean(rowBounds.upper[row] - term, moved[row]);
    }

    void rowChanged(int row) {
        activities.forget(row);
        if (rows.length[row] <= SHORT) {
            shortRows.add(row);
        }
    }

    void columnChanged(int column) {
        if (columns.length[column] < SHORT || bounds.isPinned(column)) {
            shortColumns.add(column);
        }
    }

    private static Box copy(Box box) {
        Box copy = new Box(box.lower.length);
        System.arraycopy(box.lower, 0, copy.lower, 0, box.lower.length);
        System.arraycopy(box.upper, 0, copy.upper, 0, box.upper.length);
        return copy;
    }
}
