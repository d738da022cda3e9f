package io.resolvent.cli.program;

import io.resolvent.datasets.DataFileException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl-C, or a request to terminate. Before any solve it ends the process at once. From then on it interrupts the solve,
 * which returns its best point, and holds the process until that has been written and reported.
 */
public final class Interruption {
    /** Work that ends early when its thread is interrupted. */
    public interface Work<T> {
        T run() throws DataFileException;
    }

    private static final long GRACE_SECONDS = 60;

    private final CountDownLatch finished = new CountDownLatch(1);
    private @Nullable Thread working;
    private boolean requested;
    private boolean worthWaiting;
    private volatile int exitStatus;

    Interruption() {}

    /** Runs work that a request interrupts. The thread is left uninterrupted, so that it can go on to write files. */
    public <T> T interruptibly(Work<T> work) throws DataFileException {
        synchronized (this) {
            working = Thread.currentThread();
            worthWaiting = true;
            if (requested) {
                working.interrupt();
            }
        }
        try {
            return work.run();
        } finally {
            synchronized (this) {
                working = null;
                Thread.interrupted();
            }
        }
    }

    /** Asks the command to end as soon as it can. */
    public synchronized void request() {
        requested = true;
        if (working != null) {
            working.interrupt();
        }
    }

    public synchronized boolean isRequested() {
        return requested;
    }

    synchronized void finish(int exitStatus) {
        this.exitStatus = exitStatus;
        worthWaiting = false;
        finished.countDown();
    }

    /** The JVM runs this on a signal, and also on a normal exit, when nothing is left to wait for. */
    void onShutdown() {
        synchronized (this) {
            request();
            if (!worthWaiting) {
                return;
            }
        }
        try {
            if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                // A shutdown that is under way can be given another exit status in no other way.
                Runtime.getRuntime().halt(exitStatus);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
