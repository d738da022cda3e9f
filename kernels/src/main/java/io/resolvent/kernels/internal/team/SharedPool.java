package io.resolvent.kernels.internal.team;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;

/**
 * Where workers run unless the caller brings a pool.
 *
 * <p>A pool for each solver would start a thread for each, which costs as much as a small solve, and solvers side by
 * side would crowd the cores. The common pool is the host program's, and a worker would keep it from that for a whole
 * solve. These threads are daemons, and end when they have been idle for a while.
 */
final class SharedPool {
    private static final int THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    private static final int IDLE_SECONDS = 10;

    static final ForkJoinPool POOL = new ForkJoinPool(
            THREADS,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            true,
            0,
            THREADS,
            1,
            null,
            IDLE_SECONDS,
            TimeUnit.SECONDS);

    private SharedPool() {}
}
