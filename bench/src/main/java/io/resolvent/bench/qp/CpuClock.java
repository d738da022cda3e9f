package io.resolvent.bench.qp;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Supplier;

/** The CPU time of one thread, which other work on the machine hardly disturbs. */
final class CpuClock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final long thread = Thread.currentThread().getId();
    private final long started = THREADS.getThreadCpuTime(thread);

    /** Returns the seconds that the creating thread has used since. */
    double seconds() {
        return (THREADS.getThreadCpuTime(thread) - started) * 1e-9;
    }

    /** Solves again and again for so many seconds, and returns the fastest claim. */
    static Claim fastest(double seconds, Supplier<Claim> solve) {
        CpuClock clock = new CpuClock();
        Claim fastest = solve.get();
        while (clock.seconds() < seconds) {
            Claim next = solve.get();
            fastest = next.seconds < fastest.seconds ? next : fastest;
        }
        return fastest;
    }
}
