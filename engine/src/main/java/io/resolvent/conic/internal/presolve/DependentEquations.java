package io.resolvent.conic.internal.presolve;

import io.resolvent.conic.internal.presolve.LinkedMatrix.Lines;
import java.util.Arrays;

/**
 * Removes the equations that follow from the others, up to the rounding of the data. Their multipliers stay 0, so
 * nothing is undone.
 *
 * <p>They are the rows that Gaussian elimination empties, on a copy of the equations that have no variable to themselves.
 * It stops after work in proportion to that copy, since the solver's regularisation copes with any that are left.
 */
final class DependentEquations {
    private static final int WORK_PER_ENTRY = 12;

    /** A pivot is at least this share of the largest entry of its row. */
    private static final double THRESHOLD = 0.1;

    /** A term inherits the rounding of what cancelled in it up to this factor. More would hide a true remainder. */
    private static final double MOST_GROWTH = 100;

    private final WorkingProgram program;
    private final LinkedMatrix matrix;
    private final Lines rows;
    private final Lines columns;
    private final GeometricScales units;

    /** By row: the right-hand side, and the size of its terms. */
    private final double[] level;

    private final double[] size;

    /** By entry: the largest of the terms that have been summed into it. Its rounding is a share of that. */
    private double[] peak;

    private DependentEquations(WorkingProgram program, boolean[] core, int entries) {
        this.program = program;
        units = program.units();
        matrix = new LinkedMatrix(program.rowCount(), program.columnCount(), 2 * entries);
        rows = matrix.rows;
        columns = matrix.columns;
        peak = new double[2 * entries];
        level = program.rowBounds.lower.clone();
        size = new double[level.length];
        for (int row = 0; row < core.length; row++) {
            for (int entry = program.rows.first[row]; core[row] && entry >= 0; entry = program.rows.next[entry]) {
                matrix.add(row, program.columns.of[entry], program.matrix.value[entry]);
            }
            size[row] = program.size(row, level[row]);
        }
    }

    static void sweep(WorkingProgram program) {
        boolean[] core = core(program);
        int entries = 0;
        for (int row = 0; row < core.length; row++) {
            entries += core[row] ? program.rows.length[row] : 0;
        }
        if (entries > 0) {
            new DependentEquations(program, core, entries).eliminateAll(WORK_PER_ENTRY * (100L + entries));
        }
    }

    /** Peels off, one after another, the equations that hold a variable which no other holds. */
    private static boolean[] core(WorkingProgram program) {
        Lines rows = program.rows;
        int[] columnOf = program.columns.of;
        boolean[] core = new boolean[program.rowCount()];
        int[] holders = new int[program.columnCount()];
        int[] holdersXor = new int[holders.length];
        for (int row = 0; row < core.length; row++) {
            core[row] = program.isEquation(row);
            for (int entry = rows.first[row]; core[row] && entry >= 0; entry = rows.next[entry]) {
                holders[columnOf[entry]]++;
                holdersXor[columnOf[entry]] ^= row;
            }
        }
        Worklist alone = new Worklist(holders.length);
        for (int column = 0; column < holders.length; column++) {
            if (holders[column] == 1) {
                alone.add(column);
            }
        }
        while (!alone.isEmpty()) {
            program.checkpoint();
            int column = alone.take();
            if (holders[column] == 1) {
                int row = holdersXor[column];
                core[row] = false;
                for (int entry = rows.first[row]; entry >= 0; entry = rows.next[entry]) {
                    holdersXor[columnOf[entry]] ^= row;
                    if (--holders[columnOf[entry]] == 1) {
                        alone.add(columnOf[entry]);
                    }
                }
            }
        }
        return core;
    }

    /** Takes the short rows first, which keeps the fill low. */
    private void eliminateAll(long budget) {
        for (long longest = 2; matrix.entries() > 0; longest *= 2) {
            for (int row = 0; row < level.length; row++) {
                program.checkpoint();
                if (rows.length[row] > 0 && rows.length[row] <= longest) {
                    int pivot = choosePivot(row);
                    if (matrix.searched + (columns.length[columns.of[pivot]] - 1L) * rows.length[row] > budget) {
                        return;
                    }
                    eliminate(pivot);
                }
            }
        }
    }

    private int choosePivot(int row) {
        double largest = 0;
        for (int entry = rows.first[row]; entry >= 0; entry = rows.next[entry]) {
            largest = Math.max(largest, scaled(entry));
        }
        int pivot = rows.first[row];
        int shortest = Integer.MAX_VALUE;
        for (int entry = pivot; entry >= 0; entry = rows.next[entry]) {
            int length = columns.length[columns.of[entry]];
            if (length < shortest && (length == 1 || scaled(entry) >= THRESHOLD * largest)) {
                pivot = entry;
                shortest = length;
            }
        }
        return pivot;
    }

    private double scaled(int entry) {
        return Math.abs(matrix.value[entry]) * units.ofColumn(columns.of[entry]);
    }

    /** Takes a multiple of an entry from the one below it in the target row. */
    private void subtract(int target, double multiple, int source) {
        int column = columns.of[source];
        double term = multiple * matrix.value[source];
        double largest =
                Math.max(Math.abs(term), Math.min(Math.abs(multiple) * peak[source], MOST_GROWTH * Math.abs(term)));
        int entry = matrix.find(target, column);
        if (entry < 0) {
            matrix.add(target, column, -term);
            peak = peak.length < matrix.value.length ? Arrays.copyOf(peak, matrix.value.length) : peak;
            peak[rows.first[target]] = largest;
            return;
        }
        peak[entry] = Math.max(Math.max(peak[entry], largest), Math.abs(matrix.value[entry]));
        matrix.value[entry] -= term;
        if (Math.abs(matrix.value[entry]) <= program.tolerance * peak[entry]) {
            matrix.remove(entry);
        }
    }

    private void eliminate(int pivot) {
        int row = rows.of[pivot];
        int column = columns.of[pivot];
        matrix.remove(pivot);
        for (int down = columns.first[column]; down >= 0; down = columns.next[down]) {
            int target = rows.of[down];
            double multiple = matrix.value[down] / matrix.value[pivot];
            matrix.remove(down);
            for (int across = rows.first[row]; across >= 0; across = rows.next[across]) {
                subtract(target, multiple, across);
            }
            level[target] -= multiple * level[row];
            size[target] += Math.abs(multiple) * size[row];
            if (rows.length[target] == 0 && Math.abs(level[target]) <= program.tolerance * size[target]) {
                program.removeRow(target);
                program.count(Rule.DEPENDENT_EQUATIONS);
            }
        }
        for (int across = rows.first[row]; across >= 0; across = rows.next[across]) {
            matrix.remove(across);
        }
    }
}
