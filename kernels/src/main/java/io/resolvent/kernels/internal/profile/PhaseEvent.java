package io.resolvent.kernels.internal.profile;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** One pass through a phase, for Flight Recorder. */
@Name("io.resolvent.Phase")
@Label("Solver Phase")
@Description("One pass through a phase of a solve")
@Category("Resolvent")
@StackTrace(false)
@Threshold("100 us")
final class PhaseEvent extends Event {
    @Label("Phase")
    String phase = "";

    static @Nullable PhaseEvent begin(String phase) {
        PhaseEvent event = new PhaseEvent();
        event.phase = phase;
        event.begin();
        return event.isEnabled() ? event : null;
    }

    static boolean isWanted() {
        return new PhaseEvent().isEnabled();
    }
}
