package io.resolvent.kernels.internal.team;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One pool task that serves a {@link Team} until it is dismissed: it spins between tasks, then yields, then parks. */
final class Worker implements Runnable {
    private static final int SPINS = 2_000;

    /** Waking a parked thread costs about as much as a small product, so serial stretches up to this are sat out. */
    private static final long PATIENCE_NANOS = 2_000_000;

    private final Team team;
    private final ShardQueue queue;
    private final int member;
    private volatile @Nullable Thread parked;
    private volatile boolean dismissed;

    Worker(Team team, ShardQueue queue, int member) {
        this.team = team;
        this.queue = queue;
        this.member = member;
    }

    @Override
    public void run() {
        // An interrupt means that the pool is shutting down. The team's caller can finish alone.
        while (awaitWork() && !Thread.currentThread().isInterrupted()) {
            team.serve(member);
        }
    }

    void wake() {
        LockSupport.unpark(parked);
    }

    void dismiss() {
        dismissed = true;
        wake();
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
