package io.resolvent.bench.scaling;

import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The core against the machine's limits: memory bandwidth, threads, and the size of the problem. */
public final class ScalingSuite implements Suite {
    @Override
    public String description() {
        return "Share of memory bandwidth, speed-up with threads, cost of the profile, and growth with n";
    }

    @Override
    public void run(Run run) throws IOException {
        ThreadCases.run(run);
        GrowthCases.run(run);
        BandwidthCases.run(run);
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        ThreadCases.report(results, report);
        GrowthCases.report(results, report);
        BandwidthCases.report(results, report);
    }

    /** Returns 1, 2, 4 and so on, and the number of processors. */
    static List<Integer> threadCounts() {
        int cores = Runtime.getRuntime().availableProcessors();
        return IntStream.concat(IntStream.iterate(1, t -> t < cores, t -> 2 * t), IntStream.of(cores))
                .boxed()
                .toList();
    }
}
