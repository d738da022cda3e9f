package io.resolvent.kernels.internal.team;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and ForkJoin workers that share the shards of one task after another, allocating nothing.
 *
 * <p>A fork and a join for each product would cost more than they gain, so workers are enlisted by the first task with
 * several shards and stay until {@link #dismiss()}. The caller can finish every shard alone: a pool that is busy, small
 * or shut down only slows it. One thread at a time may call {@link #run}, besides tasks that call it from inside.
 */
public final class Team implements AutoCloseable {
    private static final int SPINS = 4_000;

    /** About a millisecond of brief shards: a solve with less to share would not earn back the waking of a worker. */
    private static final int BRIEF_SHARDS_ALONE = 256;

    private final int size;
    private final ShardQueue queue;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final @Nullable ForkJoinPool pool;
    private int briefShards;
    private final Worker[] workers;
    private boolean enlisted;
    private @Nullable ShardTask task;
    private volatile @Nullable Throwable failure;
    private @Nullable BooleanSupplier stopSignal;

    /**
     * Creates a team, but no thread yet.
     *
     * @param size the members, counting the caller
     * @param pool where the workers run, or null for the library's own pool
     */
    public Team(int size, @Nullable ForkJoinPool pool) {
        this.size = size;
        this.pool = pool;
        queue = new ShardQueue(size);
        workers = new Worker[size - 1];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Worker(this, queue, i + 1);
        }
    }

    public int size() {
        return size;
    }

    /**
     * Runs every shard and returns when all have ended. If one throws, those not yet started are skipped and the
     * exception is thrown here. Called from inside a shard, it runs the shards in place, as member 0.
     */
    public void run(ShardTask work, int shards) {
        if (size == 1 || shards <= 1 || task != null) {
            runInPlace(work, shards);
            return;
        }
        if (!enlisted) {
            enlist();
        }
        task = work;
        unfinished.setPlain(shards);
        queue.deal(shards);
        for (Worker worker : workers) {
            worker.wake();
        }
        serve(0);
        awaitShards();
        task = null;
        rethrowFailure();
    }

    /** As {@link #run}, for shards of a few microseconds each: the first of those enlist no worker. */
    public void runBrief(ShardTask work, int shards) {
        if (shards > 1 && !enlisted && briefShards + shards < BRIEF_SHARDS_ALONE) {
            briefShards += shards;
            runInPlace(work, shards);
        } else {
            run(work, shards);
        }
    }

    /** Sets what {@link #checkpoint()} asks, from any member's thread. */
    public void stopWhen(@Nullable BooleanSupplier signal) {
        stopSignal = signal;
    }

    /**
     * Leaves a long computation if the solve is cancelled or out of time. It may read the clock, so call it every few
     * microseconds to every few milliseconds. Whatever calls it must be usable again after the exception.
     *
     * @throws StoppedException if it is time to stop
     */
    public void checkpoint() {
        BooleanSupplier signal = stopSignal;
        if (signal != null && signal.getAsBoolean()) {
            throw new StoppedException();
        }
    }

    /** Gives the workers back to their pool. The next task enlists them again. */
    public void dismiss() {
        briefShards = 0;
        if (enlisted) {
            for (Worker worker : workers) {
                worker.dismiss();
            }
            enlisted = false;
        }
    }

    @Override
    public void close() {
        dismiss();
    }

    /** Runs shards until none is left to claim. A claim keeps its task from ending, so the task is read after it. */
    void serve(int member) {
        int finished = 0;
        for (int shard = queue.claim(member); shard != ShardQueue.NONE; shard = queue.claim(member)) {
            ShardTask work = task;
            try {
                if (work != null && failure == null) {
                    work.run(shard, member);
                }
            } catch (Throwable thrown) {
                failure = thrown;
            }
            finished++;
        }
        if (finished > 0) {
            unfinished.addAndGet(-finished);
        }
    }

    private static void runInPlace(ShardTask work, int shards) {
        for (int shard = 0; shard < shards; shard++) {
            work.run(shard, 0);
        }
    }

    private void enlist() {
        enlisted = true;
        for (Worker worker : workers) {
            worker.enlist(pool == null ? SharedPool.POOL : pool);
        }
    }

    private void awaitShards() {
        for (int spin = 0; unfinished.get() > 0; spin = Math.min(spin + 1, SPINS)) {
            if (spin < SPINS) {
                Thread.onSpinWait();
            } else {
                Worker.yieldCore();
            }
        }
    }

    private void rethrowFailure() {
        Throwable thrown = failure;
        if (thrown == null) {
            return;
        }
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        }
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }
}
