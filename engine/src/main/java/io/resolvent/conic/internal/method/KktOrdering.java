package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.ConeBlock;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;
import java.util.Optional;

/**
 * Chooses the order of the pivots in the Newton matrix: the normal equations or the augmented system, by predicted cost.
 *
 * <p>Any order has a factor. But an equation or a free variable that is eliminated before its neighbours has only the
 * regularisation as its pivot, and the reciprocal of that drowns their own. So the unknowns with a diagonal of their own
 * lead, dense ones aside, and a fill-reducing ordering takes what they leave: these are the normal equations. Only where
 * that costs far more is the whole matrix ordered freely.
 */
final class KktOrdering {
    /** A line of this length fills in too little to be worth keeping apart. */
    private static final int NEVER_DENSE = 40;

    /** The most entries that the leading unknowns may fill in, for each of the matrix's, beyond a fixed allowance. */
    private static final int FILL_PER_ENTRY = 20;

    private static final int FREE_FILL = 4_000_000;

    /** With fewer operations for each entry, no order could save what the search for it costs. */
    private static final int CHEAP_FLOPS_PER_ENTRY = 500;

    /** The normal equations may cost this many times the free order, whose factor needs more refinement and more steps. */
    private static final double WORTH_OF_STABILITY = 2.5;

    private final ScaledProgram program;
    private final Csr matrix;

    /** The turn in which each unknown leads, from 1; or 0. */
    private final byte[] turn;

    /** The operations that eliminating the dense variables first would take. */
    private double denseWork;

    private int dense;

    /** Chooses the leading unknowns, from the pattern and from which bounds are finite. */
    KktOrdering(ScaledProgram program, Csr matrix) {
        this.program = program;
        this.matrix = matrix;
        turn = new byte[matrix.rows()];
        leadRows((byte) 1, 1);
        leadVariables();
        leadRows((byte) 3, longestSparse(program.variables));
    }

    boolean isSameAs(KktOrdering other) {
        return Arrays.equals(turn, other.turn);
    }

    /** Returns the analysis, or nothing if no order gets under so many operations. */
    Optional<Analysis> analyse(double mostFlops, Workspace workspace) {
        int[] leading = inTurns();
        int[] rest = new int[turn.length - leading.length];
        int[] place = new int[turn.length];
        for (int k = 0, next = 0; k < turn.length; k++) {
            if (turn[k] == 0) {
                place[k] = next;
                rest[next++] = k;
            }
        }
        int[] order = Arrays.copyOf(leading, turn.length);
        // Dense columns that outnumber the rows fill all that is left, and so are no better placed last.
        if (dense > 0 && denseWork >= Math.pow(rest.length - dense, 3)) {
            System.arraycopy(rest, 0, order, leading.length, rest.length);
            return Optional.of(Analysis.of(matrix, order, workspace)).filter(found -> found.ldlFlops() <= mostFlops);
        }
        long entries = matrix.entries();
        SchurPattern schur = new SchurPattern(matrix, leading, rest, place);
        if (leading.length == 0
                || schur.fillBound() > Math.min(Csr.MAX_LENGTH - entries, FREE_FILL + FILL_PER_ENTRY * entries)) {
            return Analysis.within(mostFlops, matrix, workspace);
        }
        Optional<Analysis> ofRest = Analysis.within(mostFlops, schur.lowerTriangle(workspace.team()), workspace);
        if (ofRest.isEmpty()) {
            return Analysis.within(mostFlops, matrix, workspace);
        }
        int[] orderOfRest = ofRest.get().order();
        for (int r = 0; r < rest.length; r++) {
            order[leading.length + r] = rest[orderOfRest[r]];
        }
        Analysis stable = Analysis.of(matrix, order, workspace);
        if (stable.ldlFlops() > mostFlops) {
            return Analysis.within(mostFlops, matrix, workspace);
        }
        return stable.ldlFlops() <= CHEAP_FLOPS_PER_ENTRY * entries
                ? Optional.of(stable)
                : Analysis.within(stable.ldlFlops() / WORTH_OF_STABILITY, matrix, workspace)
                        .or(() -> Optional.of(stable));
    }

    private static int longestSparse(int others) {
        return (int) Math.max(NEVER_DENSE, 2 * Math.sqrt(others));
    }

    /** Leads the inequalities and the cones' rows that are this short, and have no leading variable. */
    private void leadRows(byte when, int longest) {
        for (int i = program.variables; i < program.size; i++) {
            if (turn[i] == 0 && (program.inCone[i] || !program.box.isPinned(i)) && mayLead(i, longest)) {
                turn[i] = when;
            }
        }
        for (ConeBlock cone : program.cones) {
            int first = program.variables + cone.first();
            boolean whole = true;
            for (int i = first; i < first + cone.size(); i++) {
                whole &= turn[i] != 0;
            }
            if (!whole && !ConeRows.isExpanded(cone)) {
                Arrays.fill(turn, first, first + cone.size(), (byte) 0);
            }
        }
    }

    private boolean mayLead(int i, int longest) {
        Csr own = program.matrix;
        if (own.start[i + 1] - own.start[i] > longest) {
            return false;
        }
        for (int at = own.start[i]; at < own.start[i + 1]; at++) {
            if (turn[own.column[at]] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Leads the variables that {@code P} does not couple, and that have a bound, a curvature or a row to themselves. */
    private void leadVariables() {
        Csr own = program.matrix;
        int longest = longestSparse(program.size - program.variables);
        for (int j = 0; j < program.variables; j++) {
            int ownRows = 0;
            int ownCones = 0;
            for (int at = program.border[j]; at < own.start[j + 1]; at++) {
                ownRows += turn[own.column[at]];
                ownCones += program.inCone[own.column[at]] ? turn[own.column[at]] : 0;
            }
            int length = own.start[j + 1] - program.border[j] - ownRows;
            boolean strong = !program.box.isFree(j) || program.border[j] > own.start[j] || ownRows > 0;
            if (program.isUncoupled(j) && strong && ownCones <= 1) {
                if (length <= longest) {
                    turn[j] = 2;
                } else {
                    dense++;
                    denseWork += (double) length * length;
                }
            }
        }
    }

    private int[] inTurns() {
        int[] leading = new int[turn.length];
        int count = 0;
        for (int when = 1; when <= 3; when++) {
            for (int k = 0; k < turn.length; k++) {
                if (turn[k] == when) {
                    leading[count++] = k;
                }
            }
        }
        return Arrays.copyOf(leading, count);
    }
}
