package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.simd.BlockLoops.GROUP;

import io.resolvent.kernels.internal.simd.BlockLoops;
import io.resolvent.kernels.internal.team.Team;

/**
 * One thread's share of a left-looking factorisation: a panel gathers the updates of earlier ones,
 * and is then factored as a dense block. It writes to no other panel, so threads need no locks.
 */
final class Eliminator {
    /** An update costs at most a panel width of multiplications for each entry of its target. */
    private static final long ENTRIES_BETWEEN_CHECKPOINTS = 1 << 21;

    private final Factors factors;
    private final Layout layout;
    private final double[] values;
    private final PivotGuard guard;
    private final Schedule schedule;
    private final BlockLoops loops;
    private final Team team;
    private final PanelUpdate update;
    private final double[] multiples = new double[GROUP];
    private long work;

    Eliminator(Factors factors, PivotGuard guard, Schedule schedule, BlockLoops loops, Team team) {
        this.factors = factors;
        this.guard = guard;
        this.schedule = schedule;
        this.loops = loops;
        this.team = team;
        layout = factors.layout;
        values = factors.values;
        update = new PanelUpdate(factors, loops);
    }

    /** Takes tasks from the schedule until none is left. */
    void run() {
        boolean completed = false;
        try {
            for (int task = schedule.claim(); task >= 0; task = schedule.claim()) {
                int from = schedule.firstPanel(task);
                for (int panel = from, end = schedule.endPanel(task); panel < end; panel++) {
                    if (!eliminate(panel, from)) {
                        return;
                    }
                }
                schedule.finish(task);
            }
            completed = true;
        } finally {
            if (!completed) {
                schedule.abandon();
            }
        }
    }

    /** Returns false if a panel that this one needs will never be finished. */
    private boolean eliminate(int panel, int firstOfTask) {
        int first = layout.first[panel];
        int width = layout.width(panel);
        int height = layout.height(panel);
        int at = layout.valueStart[panel];
        int from = layout.updateStart[panel];
        int to = layout.updateStart[panel + 1];
        if (from < to || width > GROUP) {
            update.aimAt(panel);
        }
        long area = (long) width * height;
        for (int u = from; u < to; u++) {
            int source = layout.updateSource[u];
            if (source < firstOfTask && !schedule.await(source)) {
                return false;
            }
            update.subtractPanel(source, layout.updateRow[u]);
            charge(area);
        }
        if (width == 1) {
            factorColumn(first, at, height);
        } else {
            factorBlock(panel);
        }
        charge(area);
        return true;
    }

    private void charge(long area) {
        work += area;
        if (work > ENTRIES_BETWEEN_CHECKPOINTS) {
            work = 0;
            team.checkpoint();
        }
    }

    private void factorColumn(int column, int at, int height) {
        double inverse = acceptPivot(column, values[at]);
        for (int p = at + 1, end = at + height; p < end; p++) {
            values[p] *= inverse;
        }
        if (!factors.isSymmetric()) {
            for (int p = factors.upper + at + 1, end = p + height - 1; p < end; p++) {
                values[p] *= inverse;
            }
        }
    }

    private void factorBlock(int panel) {
        int width = layout.width(panel);
        int rows = layout.rowStart[panel];
        for (int group = 0; group < width; group += GROUP) {
            int end = Math.min(group + GROUP, width);
            if (group > 0) {
                update.subtract(panel, group, rows + group, rows + end);
            }
            for (int c = group; c < end; c++) {
                finishColumn(panel, group, c);
            }
        }
    }

    /** Applies the earlier columns of its own group to a column, and divides it by its pivot. */
    private void finishColumn(int panel, int group, int c) {
        int first = layout.first[panel];
        int height = layout.height(panel);
        int earlier = c - group;
        int row = layout.valueStart[panel] + group * height + c;
        int upper = factors.upper;
        double candidate = values[row + earlier * height];
        for (int k = 0; k < earlier; k++) {
            multiples[k] = factors.pivots[first + group + k] * values[upper + row + k * height];
            candidate -= multiples[k] * values[row + k * height];
        }
        double inverse = acceptPivot(first + c, candidate);
        loops.finishColumn(values, row + 1, height, multiples, earlier, inverse, height - c - 1);
        if (upper != 0) {
            for (int k = 0; k < earlier; k++) {
                multiples[k] = factors.pivots[first + group + k] * values[row + k * height];
            }
            loops.finishColumn(values, upper + row + 1, height, multiples, earlier, inverse, height - c - 1);
        }
    }

    /** Stores the pivot of a column and returns its reciprocal. */
    private double acceptPivot(int column, double candidate) {
        double pivot = guard.admit(column, candidate, factors.pivots[column]);
        double inverse = 1 / pivot;
        factors.pivots[column] = pivot;
        factors.inversePivots[column] = inverse;
        return inverse;
    }
}
