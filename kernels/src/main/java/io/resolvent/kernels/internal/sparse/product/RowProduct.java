package io.resolvent.kernels.internal.sparse.product;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.simd.SparseLoops;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.ShardTask;
import io.resolvent.kernels.internal.team.Team;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code A x} by shards of rows, each held in the layouts that the {@link Inspector} chose. */
final class RowProduct extends ShardedProduct {
    /** Below this many entries, a layout would never earn back what it cost to build. */
    private static final int TINY = 256;

    /** Starting a worker costs about as much as inspecting this many entries. */
    private static final int SHARED_INSPECTION = 100_000;

    private final Team team;
    private final RowLayout[][] shards;
    private long bytes;
    private final Loading loading = new Loading();
    private Csr matrix;

    RowProduct(Workspace workspace, Csr matrix, boolean inspected) {
        this(
                workspace,
                matrix,
                new Inspector(workspace.loops(SparseLoops.class), matrix, Inspector.Order.FASTEST),
                inspected);
    }

    private RowProduct(Workspace workspace, Csr matrix, Inspector inspector, boolean inspected) {
        super(workspace, inspector.boundaries, matrix.entries());
        team = workspace.team();
        this.matrix = matrix;
        shards = layOut(inspector, inspected);
        bytes = countBytes();
    }

    private long countBytes() {
        long total = ((long) matrix.rows() + matrix.columns()) * Double.BYTES;
        for (RowLayout[] shard : shards) {
            for (RowLayout layout : shard) {
                total += layout.bytes();
            }
        }
        return total;
    }

    @Override
    void multiply(int shard, double[] x, double[] y) {
        for (RowLayout layout : shards[shard]) {
            layout.multiply(x, y);
        }
    }

    @Override
    public void update(Csr samePattern) {
        matrix = samePattern;
        team.runBrief(loading, shards.length);
        bytes = countBytes();
    }

    @Override
    public String layout() {
        Map<String, Long> entries = new LinkedHashMap<>();
        String most = shards[0][0].name();
        for (RowLayout[] shard : shards) {
            for (RowLayout layout : shard) {
                long total = entries.getOrDefault(layout.name(), 0L) + layout.entries();
                entries.put(layout.name(), total);
                most = total > entries.getOrDefault(most, 0L) ? layout.name() : most;
            }
        }
        return most;
    }

    @Override
    public long bytes() {
        return bytes;
    }

    private RowLayout[][] layOut(Inspector inspector, boolean inspected) {
        RowLayout[][] layouts = new RowLayout[inspector.shards()][];
        if (inspected && matrix.entries() >= SHARED_INSPECTION) {
            team.run((s, member) -> layouts[s] = inspector.layOut(s), layouts.length);
        } else {
            for (int s = 0; s < layouts.length; s++) {
                layouts[s] = inspected && matrix.entries() >= TINY ? inspector.layOut(s) : inspector.leaveAlone(s);
            }
        }
        return layouts;
    }

    private final class Loading implements ShardTask {
        @Override
        public void run(int shard, int member) {
            for (RowLayout layout : shards[shard]) {
                layout.update(matrix);
            }
        }
    }
}
