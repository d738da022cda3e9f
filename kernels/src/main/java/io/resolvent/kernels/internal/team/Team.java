package io.resolvent.kernels.internal.team;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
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

    private final int size;
    private final ShardQueue queue;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final boolean ownsPool;
    private @Nullable ForkJoinPool pool;
    private Worker[] workers = {};
    private @Nullable ShardTask task;
    private volatile @Nullable Throwable failure;
    private @Nullable BooleanSupplier stopSignal;

    /**
     * Creates a team, but no thread yet.
     *
     * @param size the members, counting the caller
     * @param pool where the workers run, or null for a pool that closes with the team
     */
    public Team(int size, @Nullable ForkJoinPool pool) {
        this.size = size;
        this.pool = pool;
        ownsPool = pool == null;
        queue = new ShardQueue(size);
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
            for (int shard = 0; shard < shards; shard++) {
                work.run(shard, 0);
            }
            return;
        }
        if (workers.length == 0) {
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

    /** Gives the workers back to their pool. The next task enlists new ones. */
    public void dismiss() {
        if (workers.length > 0) {
            for (Worker worker : workers) {
                worker.dismiss();
            }
            workers = new Worker[0];
        }
    }

    @Override
    public void close() {
        dismiss();
        if (ownsPool && pool != null) {
            pool.shutdown();
        }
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

    private void enlist() {
        if (pool == null) {
            pool = new ForkJoinPool(size - 1);
        }
        Worker[] enlisted = new Worker[size - 1];
        for (int i = 0; i < enlisted.length; i++) {
            enlisted[i] = new Worker(this, queue, i + 1);
        }
        workers = enlisted;
        try {
            for (Worker worker : enlisted) {
                pool.execute(worker);
            }
        } catch (RejectedExecutionException poolIsShutDown) {
            // The caller runs the absent workers' shards.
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
