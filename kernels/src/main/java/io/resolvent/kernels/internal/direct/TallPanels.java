package io.resolvent.kernels.internal.direct;

import static io.resolvent.kernels.internal.simd.BlockLoops.GROUP;
import static io.resolvent.kernels.internal.simd.BlockLoops.RUN;

import io.resolvent.kernels.internal.simd.BlockLoops;
import io.resolvent.kernels.internal.team.ShardTask;
import io.resolvent.kernels.internal.team.Team;

/**
 * The part of a {@link PanelSubstitution} that lies below the diagonal block of a large panel. It is a dense product, which the team
 * shares: by rows on the way forward, by columns on the way back. No sum is split, so the bits do not depend on the shards.
 */
final class TallPanels {
    /** A shard reads at least this many entries, which takes some ten microseconds. */
    private static final int SHARD_ENTRIES = 1 << 15;

    private final Factors factors;
    private final Layout layout;
    private final BlockLoops loops;
    private final Team team;

    /** The entries of the vector in the panel's rows. */
    private final double[] gathered;

    private final double[][] sums;
    private final ShardTask subtractFromRows = (shard, member) -> subtractFromRows(shard);
    private final ShardTask subtractFromColumns = this::subtractFromColumns;
    private int panel;
    private int shards;
    private double[] x = {};

    TallPanels(Factors factors, BlockLoops loops, Team team, double[] gathered) {
        this.factors = factors;
        this.loops = loops;
        this.team = team;
        this.gathered = gathered;
        layout = factors.layout;
        // The spare half keeps two threads' sums out of one cache line.
        sums = new double[team.size()][2 * GROUP * RUN];
    }

    static boolean includes(Layout layout, int panel) {
        return entriesBelow(layout, panel) >= 2 * SHARD_ENTRIES;
    }

    /** Subtracts from the rows of {@code x} below the diagonal block what the solved, gathered unknowns contribute. */
    void forward(int panel, double[] x) {
        this.x = x;
        share(panel, subtractFromRows);
    }

    /** Subtracts from the panel's own gathered entries what those below them contribute. */
    void backward(int panel) {
        share(panel, subtractFromColumns);
    }

    private void share(int panel, ShardTask task) {
        this.panel = panel;
        shards = Math.min(team.size(), entriesBelow(layout, panel) / SHARD_ENTRIES);
        team.run(task, shards);
    }

    private static int entriesBelow(Layout layout, int panel) {
        return layout.width(panel) * (layout.height(panel) - layout.width(panel));
    }

    private void subtractFromRows(int shard) {
        double[] values = factors.lower[layout.chunk[panel]];
        int width = layout.width(panel);
        int height = layout.height(panel);
        int from = width + start(shard, height - width, RUN);
        int to = width + start(shard + 1, height - width, RUN);
        int[] rows = layout.rows;
        int offset = layout.rowStart[panel];
        for (int i = from; i < to; i++) {
            gathered[i] = x[rows[offset + i]];
        }
        for (int g = 0; g < width; g += GROUP) {
            loops.subtractGroup(
                    values, layout.columnStart(panel, g), height, g, Math.min(g + GROUP, width), from, to, gathered);
        }
        for (int i = from; i < to; i++) {
            x[rows[offset + i]] = gathered[i];
        }
    }

    private void subtractFromColumns(int shard, int member) {
        double[] values = factors.upper[layout.chunk[panel]];
        int width = layout.width(panel);
        int height = layout.height(panel);
        for (int g = start(shard, width, GROUP), to = start(shard + 1, width, GROUP); g < to; g += GROUP) {
            int end = Math.min(g + GROUP, width);
            loops.dotGroup(values, layout.columnStart(panel, g), height, g, end, width, height, gathered, sums[member]);
            for (int k = g; k < end; k++) {
                gathered[k] -= PanelSubstitution.sumOfLanes(sums[member], k - g);
            }
        }
    }

    /** The loops work in whole units, so a shard that is not the last must end on one. */
    private int start(int shard, int length, int unit) {
        return shard == shards ? length : (int) ((long) length * shard / shards / unit * unit);
    }
}
