package io.resolvent.kernels.internal.team;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One pool task that serves a {@link Team} until it is dismissed: it spins between tasks, then yields, then parks. It
 * never completes, so it can be submitted again without allocating, and it is in the pool at most once.
 */
@SuppressWarnings("serial") // Serializable only because every ForkJoinTask is.
final class Worker extends ForkJoinTask<Void> {
    private static final int SPINS = 2_000;

    /** Waking a parked thread costs about as much as a small product, so serial stretches up to this are sat out. */
    private static final long PATIENCE_NANOS = 2_000_000;

    private final Team team;
    private final ShardQueue queue;
    private final int member;
    private final AtomicBoolean inPool = new AtomicBoolean();
    private volatile @Nullable Thread caller;
    private volatile @Nullable Thread parked;
    private volatile boolean dismissed;

    Worker(Team team, ShardQueue queue, int member) {
        this.team = team;
        this.queue = queue;
        this.member = member;
    }

    void enlist(ForkJoinPool pool) {
        caller = Thread.currentThread();
        dismissed = false;
        if (inPool.compareAndSet(false, true)) {
            try {
                pool.execute(this);
            } catch (RejectedExecutionException poolIsShutDown) {
                inPool.set(false);
            }
        }
    }

    void wake() {
        LockSupport.unpark(parked);
    }

    void dismiss() {
        dismissed = true;
        wake();
    }

    @Override
    protected boolean exec() {
        Thread thread = Thread.currentThread();
        do {
            while (mayServe(thread) && awaitWork()) {
                team.serve(member);
            }
            inPool.set(false);
        } while (!dismissed && mayServe(thread) && inPool.compareAndSet(false, true));
        return false;
    }

    @Override
    public @Nullable Void getRawResult() {
        return null;
    }

    @Override
    protected void setRawResult(Void nothing) {}

    /**
     * An interrupt means that the pool is shutting down. The caller gets here if a callback of its own helps the pool, and
     * would wait for itself. Either way the caller can finish alone.
     */
    private boolean mayServe(Thread thread) {
        return !thread.isInterrupted() && !thread.equals(caller);
    }

    private boolean awaitWork() {
        for (int spin = 0; spin < SPINS && isIdle(); spin++) {
            Thread.onSpinWait();
        }
        if (isIdle()) {
            long since = System.nanoTime();
            while (isIdle() && System.nanoTime() - since < PATIENCE_NANOS) {
                yieldCore();
            }
        }
        if (isIdle()) {
            parked = Thread.currentThread();
            if (isIdle()) {
                LockSupport.park(this);
            }
            parked = null;
        }
        return !dismissed;
    }

    private boolean isIdle() {
        return !dismissed && !queue.hasOwn(member);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed on a crowded machine depends on it.
    static void yieldCore() {
        Thread.yield();
    }
}
