package io.resolvent.bench.kernels;

import io.resolvent.bench.harness.Row;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one kernel's benchmarks under JMH, each in a JVM of its own. */
final class Jmh {
    private static final int ITERATIONS = 3;

    private Jmh() {}

    /** Returns a row for each subject, after so many seconds each of warm-up and of measurement. */
    static List<Row> measure(String kernel, String matrix, double seconds) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds((long) (1000 * seconds / ITERATIONS));
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("Benchmark\\." + kernel + "_")
                .param("matrix", matrix)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .warmupIterations(ITERATIONS)
                .warmupTime(iteration)
                .measurementIterations(ITERATIONS)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        return new Runner(options.build()).run().stream().map(Jmh::row).toList();
    }

    private static Row row(RunResult result) {
        String method = result.getParams().getBenchmark();
        return Row.of(method.substring(method.lastIndexOf('_') + 1))
                .with(Row.SECONDS, result.getPrimaryResult().getStatistics().getPercentile(50));
    }
}
