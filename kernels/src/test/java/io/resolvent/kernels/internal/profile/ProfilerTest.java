package io.resolvent.kernels.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;

class ProfilerTest {
    @Test
    void everyCallOfEveryForkIsCountedOnce() {
        Profiler profiler = new Profiler(true);
        Meter[] meters = {profiler.kernel("product"), profiler.fork().kernel("product"), profiler.phase("product")};
        Meter unused = profiler.kernel("idle");
        for (int call = 0; call < 1000; call++) {
            for (Meter meter : meters) {
                meter.stop(meter.start(8, 2));
            }
        }
        assertThat(profiler.drain())
                .extracting(Reading::phase, Reading::calls, Reading::bytes, Reading::flops)
                .containsExactly(tuple(false, 2000L, 16_000L, 4000L), tuple(true, 1000L, 8000L, 2000L));
        assertThat(profiler.drain()).isEmpty();
    }
}
