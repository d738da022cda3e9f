package io.resolvent.bench.sample;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The smallest useful suite: the harness's tests run it, and the manual shows it. */
public final class SampleSuite implements Suite {
    @Override
    public String description() {
        return "Sorting on one thread and on all";
    }

    @Override
    public void run(Run run) throws IOException {
        double budget = run.option("seconds", 1);
        for (int n : new int[] {100, 1_000, 10_000}) {
            run.measure("n=" + n, () -> {
                double[] values = new Random(1).doubles(n).toArray();
                double[] seconds = new Timing(budget, budget, 3)
                        .medians(() -> Arrays.sort(values.clone()), () -> Arrays.parallelSort(values.clone()));
                return List.of(
                        Row.of("serial").with("n", n).with(Row.SECONDS, seconds[0]),
                        Row.of("parallel").with("n", n).with(Row.SECONDS, seconds[1]));
            });
        }
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        report.table(results.speedUpOver("serial"));
        report.plot("time", Plots.lines("Sorting", results, Axis.log("n", "n"), Axis.log(Row.SECONDS, "seconds")));
    }
}
