package io.resolvent.solve;

import io.resolvent.kernels.internal.vector.StreamingRead;
import io.resolvent.solve.internal.Driver;

/** The speed of this machine's memory: the yardstick for a profile's {@link ProfileEntry#gigabytesPerSecond()}. */
public final class MemoryBandwidth {
    private MemoryBandwidth() {}

    /**
     * Measures a streaming read on the settings' threads and kernels, in 10⁹ bytes a second. It takes about half a
     * second and up to 512 MB of heap. A kernel whose data fits a cache can be faster than this.
     */
    public static double gigabytesPerSecond(Settings settings) {
        Driver driver = new Driver(settings);
        try {
            return 1e-9 * driver.setUp(() -> StreamingRead.bytesPerSecond(driver.workspace()));
        } finally {
            driver.close();
        }
    }
}
