package io.resolvent.kernels.internal.profile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.FlightRecorder;

/** The meters of one solver. Kernels do not overlap one another; a phase contains kernels and may contain phases. */
public final class Profiler {
    private final boolean enabled;
    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final List<Profiler> forks = new ArrayList<>();
    private boolean recording;

    public Profiler(boolean enabled) {
        this.enabled = enabled;
    }

    /** Returns the meter of a kernel, by a short lower-case name such as "product". Call it at set-up. */
    public Meter kernel(String name) {
        return meter(name, false);
    }

    /** Returns the meter of a phase, such as "linear solve", which Flight Recorder sees too. Call it at set-up. */
    public Meter phase(String name) {
        return meter(name, true);
    }

    /** Returns a profiler for work on another thread, whose totals count towards this one's. */
    public Profiler fork() {
        Profiler fork = new Profiler(enabled);
        forks.add(fork);
        return fork;
    }

    /** Looks whether a recording wants phase events. Without one, no event class is loaded and no event allocated. */
    public void followFlightRecorder() {
        recording = FlightRecorder.isInitialized() && PhaseEvent.isWanted();
        for (Profiler fork : forks) {
            fork.followFlightRecorder();
        }
    }

    /** Returns the totals of every meter that ran since the last call. */
    public List<Reading> drain() {
        if (!enabled) {
            return List.of();
        }
        Map<String, Reading> totals = new LinkedHashMap<>();
        drainInto(totals);
        return List.copyOf(totals.values());
    }

    boolean isEnabled() {
        return enabled;
    }

    boolean isRecording() {
        return recording;
    }

    private void drainInto(Map<String, Reading> totals) {
        for (Map.Entry<String, Meter> entry : meters.entrySet()) {
            Reading reading = entry.getValue().drain();
            if (reading.calls() > 0) {
                totals.merge(entry.getKey(), reading, Reading::plus);
            }
        }
        for (Profiler fork : forks) {
            fork.drainInto(totals);
        }
    }

    private Meter meter(String name, boolean phase) {
        String key = (phase ? "phase " : "kernel ") + name;
        Meter meter = meters.get(key);
        if (meter == null) {
            meter = new Meter(name, phase, this);
            meters.put(key, meter);
        }
        return meter;
    }
}
