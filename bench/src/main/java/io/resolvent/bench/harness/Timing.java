package io.resolvent.bench.harness;

import io.resolvent.kernels.internal.Workspace;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Warm median times. Each budget is per task and in seconds; a task slower than a budget still runs
 * once to warm up and {@code minimumSamples} times to be measured.
 */
public record Timing(double warmUpSeconds, double measureSeconds, int minimumSamples) {
    /** Enough for the JIT compiler to finish with a kernel. */
    public static final Timing DEFAULT = new Timing(1, 1, 5);

    /** A sample repeats a short task until it lasts this long, far above the clock's resolution. */
    private static final double SHORTEST_SAMPLE_SECONDS = 1e-3;

    /** While the compiler works for this share of the time, a warm-up goes on, up to so many times its budget. */
    private static final double BUSY_COMPILER = 0.1;

    private static final int LONGEST_WARM_UP = 5;

    /** Something that times itself, as a peer in another process does. */
    public interface Stopwatch {
        double seconds() throws IOException;

        /** Reads the seconds that a peer prints, or NaN if it is not installed. */
        static Stopwatch of(Optional<Peer> peer, Object... arguments) {
            return () -> peer.isEmpty() ? Double.NaN : peer.get().row(arguments).number(Row.SECONDS);
        }
    }

    /** The median of each stopwatch's readings. They take turns, for the reason given at {@link #medians}. */
    public static double[] inTurns(int turns, Stopwatch... stopwatches) throws IOException {
        double[][] readings = new double[stopwatches.length][turns];
        for (int turn = 0; turn < turns; turn++) {
            for (int i = 0; i < stopwatches.length; i++) {
                readings[i][turn] = stopwatches[i].seconds();
            }
        }
        return Stream.of(readings).mapToDouble(Statistics::median).toArray();
    }

    /** Reads the median of a task, and then dismisses its team, so that no worker spins into the next turn. */
    public Stopwatch stopwatch(Workspace workspace, Runnable task) {
        return () -> {
            double seconds = median(task);
            workspace.team().dismiss();
            return seconds;
        };
    }

    /** The wall time of a single call. */
    public static double once(Runnable task) {
        return perCall(task, 1);
    }

    /** The median seconds of one call, after warming up. */
    public double median(Runnable task) {
        return medians(task)[0];
    }

    /**
     * The median seconds of one call of each task. Their samples alternate, so that a machine whose
     * speed drifts treats them alike and their ratios hold.
     */
    public double[] medians(Runnable... tasks) {
        int[] calls = Stream.of(tasks).mapToInt(this::warmUp).toArray();
        var samples = Stream.generate(DoubleStream::builder).limit(tasks.length).toList();
        long start = System.nanoTime();
        double budget = measureSeconds * tasks.length;
        for (int round = 0; round < minimumSamples || secondsSince(start) < budget; round++) {
            for (int i = 0; i < tasks.length; i++) {
                samples.get(i).add(perCall(tasks[i], calls[i]));
            }
        }
        return samples.stream()
                .mapToDouble(s -> Statistics.median(s.build().toArray()))
                .toArray();
    }

    /** Repeats the warm-up while the JIT compiler is busy, and returns the number of calls that make one sample. */
    private int warmUp(Runnable task) {
        long start = System.nanoTime();
        int calls = 1;
        boolean compiling;
        do {
            long round = System.nanoTime();
            long compiled = compilerMillis();
            do {
                if (perCall(task, calls) * calls < SHORTEST_SAMPLE_SECONDS && calls < 1 << 24) {
                    calls *= 2;
                }
            } while (secondsSince(round) < warmUpSeconds / 2);
            compiling = (compilerMillis() - compiled) * 1e-3 > BUSY_COMPILER * secondsSince(round);
        } while (secondsSince(start) < (compiling ? LONGEST_WARM_UP : 1) * warmUpSeconds);
        return calls;
    }

    private static long compilerMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler == null ? 0 : compiler.getTotalCompilationTime();
    }

    private static double perCall(Runnable task, int calls) {
        long start = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            task.run();
        }
        return secondsSince(start) / calls;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
