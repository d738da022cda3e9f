package io.resolvent.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Counts the bytes that the calling thread and every ForkJoin worker allocate, by the JVM's own counters. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Vector code allocates until C2 has compiled it. This only bounds the wait for that, on a busy machine too. */
    private static final long PATIENCE_NANOS = 90_000_000_000L;

    private final long[] workers = Thread.getAllStackTraces().keySet().stream()
            .filter(ForkJoinWorkerThread.class::isInstance)
            .mapToLong(Thread::getId)
            .toArray();

    private int ticks;
    private long ownAtFirst;
    private long workersAtFirst;
    private long sinceFirst;

    private Allocation() {}

    /** Repeats an action until it is warm, and returns the bytes that one run of it then allocates. */
    public static long onceWarm(Runnable action) {
        return perIterationOnceWarm(0, tick -> {
            tick.run();
            action.run();
            tick.run();
        });
    }

    /**
     * Repeats a solve until it is warm, and returns the bytes that its iterations then allocate.
     *
     * @param skipped the first iterations, in which a solver may still enlist workers or set up a fallback
     * @param solve runs one solve from the same start, and calls the given tick from its monitor
     */
    public static long perIterationOnceWarm(int skipped, Consumer<Runnable> solve) {
        return leastOf(() -> {
            Allocation window = new Allocation();
            solve.accept(() -> window.tick(skipped));
            if (window.ticks < skipped + 2) {
                throw new AssertionError("the solve ended before there was an iteration to measure");
            }
            return window.sinceFirst;
        });
    }

    /** The first round is never trusted, since it starts the threads that later rounds watch. */
    private static long leastOf(LongSupplier round) {
        long started = System.nanoTime();
        long unused = round.getAsLong();
        long least = round.getAsLong();
        while (least > 0 && System.nanoTime() - started < PATIENCE_NANOS) {
            least = Math.min(least, round.getAsLong());
        }
        return least;
    }

    /** Reading another thread's counter allocates, so what this thread allocates in here is taken off. */
    private void tick(int skipped) {
        long own = THREADS.getCurrentThreadAllocatedBytes();
        long others = 0;
        for (long id : workers) {
            others += Math.max(0, THREADS.getThreadAllocatedBytes(id));
        }
        if (ticks++ == skipped) {
            ownAtFirst = own;
            workersAtFirst = others;
        }
        sinceFirst = own - ownAtFirst + Math.max(0, others - workersAtFirst);
        ownAtFirst += THREADS.getCurrentThreadAllocatedBytes() - own;
    }
}
