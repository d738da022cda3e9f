package io.resolvent.kernels.internal.team;

import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link RangeTask} over a range of indices on a team. The cuts depend on the length alone and the parts are
 * combined in order, so the bits do not depend on the team's size. It serves one caller at a time.
 */
public final class Ranges implements ShardTask {
    /** The fewest indices of a streaming loop that are worth handing to another core. */
    public static final int STREAMING_GRAIN = 8192;

    private static final int MAX_SHARDS = 256;

    /** Shards of cheap indices start at multiples of this, so that only the last has a scalar tail. */
    private static final int ALIGNMENT = 32;

    private final Team team;
    private final double[] parts = new double[MAX_SHARDS];
    private @Nullable RangeTask task;
    private int length;
    private int width;

    public Ranges(Team team) {
        this.team = team;
    }

    /** Runs a streaming loop and returns the sum of its parts. */
    public double sum(int length, RangeTask task) {
        return sum(length, STREAMING_GRAIN, task);
    }

    /** Runs a loop of which {@code grain} indices take a microsecond or two, and returns the sum of its parts. */
    public double sum(int length, int grain, RangeTask task) {
        if (length / 2 < grain) {
            return task.run(0, length);
        }
        int shards = runShards(length, grain, task);
        double sum = 0;
        for (int shard = 0; shard < shards; shard++) {
            sum += parts[shard];
        }
        return sum;
    }

    /** Runs a streaming loop and returns the largest of its parts, or NaN if one is. */
    public double max(int length, RangeTask task) {
        if (length / 2 < STREAMING_GRAIN) {
            return task.run(0, length);
        }
        int shards = runShards(length, STREAMING_GRAIN, task);
        double max = parts[0];
        for (int shard = 1; shard < shards; shard++) {
            max = Math.max(max, parts[shard]);
        }
        return max;
    }

    private int runShards(int length, int grain, RangeTask task) {
        int shards = Math.min(MAX_SHARDS, Integer.highestOneBit(length / grain));
        this.task = task;
        this.length = length;
        int alignment = grain < ALIGNMENT ? 1 : ALIGNMENT;
        width = ((length - 1) / shards / alignment + 1) * alignment;
        shards = (length - 1) / width + 1;
        team.runBrief(this, shards);
        return shards;
    }

    @Override
    public void run(int shard, int member) {
        if (task != null) {
            int from = shard * width;
            parts[shard] = task.run(from, from + Math.min(width, length - from));
        }
    }
}
