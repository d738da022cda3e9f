package io.resolvent.kernels.internal.team;

/** Work cut into shards that may run in any order, on any member of a {@link Team}. Create one at set-up and keep it. */
@FunctionalInterface
public interface ShardTask {
    /**
     * Runs one shard.
     *
     * @param member below {@link Team#size()}, and different among shards that run at the same time: it may pick
     *     scratch space, but must not show in the result
     */
    void run(int shard, int member);
}
