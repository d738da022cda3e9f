package io.resolvent.conic.internal.presolve;

/** Moves one variable's bounds to the other of an equation of two, which frees it for {@link ColumnSubstitution}. */
final class DoubletonEquation {
    private DoubletonEquation() {}

    static void apply(WorkingProgram program, int row) {
        int first = program.rows.first[row];
        int second = program.rows.next[first];
        // The shorter column is merged into the longer, so that no entry moves often.
        boolean inOrder =
                program.columns.length[program.columns.of[first]] <= program.columns.length[program.columns.of[second]];
        int shorter = inOrder ? first : second;
        int longer = inOrder ? second : first;
        if (!eliminate(program, shorter, longer)) {
            eliminate(program, longer, shorter);
        }
    }

    private static boolean eliminate(WorkingProgram program, int pivot, int other) {
        Activities activities = program.activities;
        boolean possible = program.isLinearColumn(program.columns.of[pivot])
                && Pivots.accepts(program, pivot)
                && ImpliedBounds.apply(program, other, activities.term(pivot, -1), activities.term(pivot, 1));
        if (possible) {
            ColumnSubstitution.apply(program, pivot, program.rowBounds.lower[program.rows.of[pivot]]);
            program.count(Rule.DOUBLETON_EQUATIONS);
        }
        return possible;
    }
}
