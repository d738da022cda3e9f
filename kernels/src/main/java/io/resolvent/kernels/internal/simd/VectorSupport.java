package io.resolvent.kernels.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.IntSupplier;

/** Decides, once, whether this JVM runs the Vector API fast, and logs why not. Uncompiled, it is far slower than a loop. */
final class VectorSupport {
    static final boolean USABLE = check();

    private VectorSupport() {}

    private static boolean check() {
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            System.getLogger("io.resolvent.kernels")
                    .log(System.Logger.Level.INFO, "Resolvent runs on scalar kernels: " + obstacle.get());
        }
        return obstacle.isEmpty();
    }

    private static Optional<String> obstacle() {
        Optional<Module> vectorApi = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectorApi.isEmpty()) {
            return Optional.of("for the faster vector ones, start java with --add-modules jdk.incubator.vector");
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return Optional.of("the vector ones need the C2 compiler, which this JVM's options turn off");
        }
        VectorSupport.class.getModule().addReads(vectorApi.get());
        int bits = ((IntSupplier) Backend.instantiate("Lanes")).getAsInt();
        if (bits < 128) {
            return Optional.of("the vector ones need vectors of at least 128 bits");
        }
        // Processors with 256-bit integer vectors have FMA, and asking the JVM costs a cold start 30 ms.
        if (bits < 256 && !reportsFma()) {
            return Optional.of("the vector ones need fused multiply-add instructions");
        }
        return Optional.empty();
    }

    private static boolean reportsFma() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
