package io.resolvent.bench.scaling;

import com.sun.management.ThreadMXBean;
import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Statistics;
import io.resolvent.datasets.Family;
import io.resolvent.datasets.GeneratedProblem;
import io.resolvent.equations.EquationMethod;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The time of an iteration, and all the memory that a solver allocates, against the size of the problem. */
final class GrowthCases {
    private static final String PREFIX = "growth ";
    private static final int ITERATIONS = 8;

    private GrowthCases() {}

    static void run(Run run) throws IOException {
        for (Family family : List.of(Family.CONVECTION_DOMINATED_2D, Family.RANDOM_SPARSE)) {
            for (int n : new int[] {10_000, 30_000, 100_000, 300_000, 1_000_000}) {
                run.measure(PREFIX + family.label() + ":" + n, () -> {
                    GeneratedProblem problem = family.generate(n);
                    return List.of(
                            measure(family, problem, EquationMethod.VMNPM),
                            measure(family, problem, EquationMethod.AUTO));
                });
            }
        }
    }

    static void report(Results all, Report report) throws IOException {
        Results results = all.filter(row -> row.caseName().startsWith(PREFIX));
        report.table(results, Row.SUBJECT, "n", Row.SECONDS, "ns an entry", "bytes an entry");
        report.plot(
                "growth",
                Plots.lines(
                        "One iteration, on one thread",
                        results,
                        Axis.log("n", "unknowns"),
                        Axis.log(Row.SECONDS, "seconds")));
    }

    private static Row measure(Family family, GeneratedProblem problem, EquationMethod method) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Solves solves = Solves.of(problem, method);
        int entries = problem.matrix().entries();
        double[] seconds = new double[1 + 4_000_000 / entries];
        long allocated = Long.MAX_VALUE;
        for (int round = 0; round < seconds.length; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            seconds[round] = Statistics.median(solves.iterationSeconds(1, ITERATIONS));
            allocated = Math.min(allocated, threads.getCurrentThreadAllocatedBytes() - before);
        }
        double time = Statistics.median(seconds);
        return Row.of(method + ", " + family.label())
                .with("n", problem.matrix().rows())
                .with(Row.SECONDS, time)
                .with("ns an entry", 1e9 * time / entries)
                .with("bytes an entry", (double) allocated / entries);
    }
}
