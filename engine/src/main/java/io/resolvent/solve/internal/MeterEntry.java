package io.resolvent.solve.internal;

import io.resolvent.kernels.internal.profile.Profiler;
import io.resolvent.kernels.internal.profile.Reading;
import io.resolvent.solve.ProfileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A meter's totals, as a user sees them. */
public record MeterEntry(String name, boolean isPhase, long calls, double seconds, long bytes, long flops)
        implements ProfileEntry {
    static List<ProfileEntry> drain(Profiler profiler) {
        List<ProfileEntry> entries = new ArrayList<>();
        for (Reading r : profiler.drain()) {
            entries.add(new MeterEntry(r.name(), r.phase(), r.calls(), r.seconds(), r.bytes(), r.flops()));
        }
        if (entries.size() > 1) {
            entries.sort(Comparator.comparingDouble(ProfileEntry::seconds).reversed());
        }
        return List.copyOf(entries);
    }
}
