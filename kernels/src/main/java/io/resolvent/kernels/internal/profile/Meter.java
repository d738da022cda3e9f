package io.resolvent.kernels.internal.profile;

import org.jspecify.annotations.Nullable;

/**
 * The calls, time and traffic of one kernel or phase. Get it from the {@link Profiler} at set-up, and put
 * {@code long started = meter.start(...)} and {@code meter.stop(started)} around the work, on one thread.
 *
 * <p>Reading the clock costs as much as a short kernel. So every call is counted, but calls shorter than {@link
 * #BRIEF_NANOS} are timed only now and then, and stand for those in between.
 */
public final class Meter {
    private static final long UNTIMED = Long.MIN_VALUE;
    private static final long BRIEF_NANOS = 20_000;

    /** Calls that move this many bytes are not brief, whatever the call before them was. */
    private static final long LARGE_BYTES = 2_000_000;

    /** A prime, so that the samples do not fall in step with an iteration's calls. */
    private static final int SAMPLING_PERIOD = 37;

    private final String name;
    private final boolean phase;
    private final Profiler profiler;
    private long calls;
    private long bytes;
    private long flops;
    private long nanos;
    private int toSkip;
    private long skipped;
    private long briefSamples;
    private long briefNanos;
    private @Nullable PhaseEvent event;

    Meter(String name, boolean phase, Profiler profiler) {
        this.name = name;
        this.phase = phase;
        this.profiler = profiler;
    }

    /** Starts a phase, or a kernel whose traffic is not known. */
    public long start() {
        if (phase && profiler.isRecording()) {
            event = PhaseEvent.begin(name);
        }
        return start(0, 0);
    }

    /** Starts a kernel that must move so many bytes and do so many floating-point operations. */
    public long start(long bytes, long flops) {
        if (!profiler.isEnabled()) {
            return UNTIMED;
        }
        calls++;
        this.bytes += bytes;
        this.flops += flops;
        if (toSkip > 0 && bytes < LARGE_BYTES) {
            toSkip--;
            skipped++;
            return UNTIMED;
        }
        return System.nanoTime();
    }

    public void stop(long started) {
        if (started != UNTIMED) {
            add(System.nanoTime() - started);
        }
        if (event != null) {
            event.commit();
            event = null;
        }
    }

    private void add(long elapsed) {
        nanos += elapsed;
        if (elapsed < (phase ? BRIEF_NANOS / 4 : BRIEF_NANOS)) {
            briefSamples++;
            briefNanos += elapsed;
            toSkip = calls < SAMPLING_PERIOD ? 0 : SAMPLING_PERIOD - 1;
        }
    }

    /** Returns the totals since the last call, and starts again from zero. */
    Reading drain() {
        double estimated = skipped == 0 ? 0 : (double) briefNanos / briefSamples * skipped;
        Reading reading = new Reading(name, phase, calls, (nanos + estimated) * 1e-9, bytes, flops);
        calls = bytes = flops = nanos = skipped = briefSamples = briefNanos = 0;
        toSkip = 0;
        return reading;
    }
}
