package io.resolvent.bench.cold;

import io.resolvent.bench.harness.Axis;
import io.resolvent.bench.harness.Peer;
import io.resolvent.bench.harness.Plots;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Small problems through scripts/resolvent, each beside a JVM that only starts. {@code --set runs=N} sets the samples. */
public final class ColdSuite implements Suite {
    private static final String RESOLVENT = "resolvent";
    private static final String TIMES_BARE = "times bare JVM";
    private static final List<List<String>> CASES = List.of(
            List.of("equations", "equations samples/H.mtx --rhs samples/b.mtx --phi cubic"),
            List.of("arrow 100", "equations --family lower-arrow --size 100 --phi bump --method vmnpm"),
            List.of("arrow 500", "equations --family lower-arrow --size 500 --phi bump --method vmnpm"),
            List.of("grid 900", "equations --family convection-diffusion-2d --size 900 --phi cubic"),
            List.of("lcp", "lcp samples/M.mtx samples/q.mtx"),
            List.of("qp", "qp samples/portfolio.qps"),
            List.of("fit", "fit samples/train.libsvm --loss logistic --l1 0.02 --intercept"));

    @Override
    public String description() {
        return "Small problems from a cold scripts/resolvent, against the start of a bare JVM";
    }

    @Override
    public void run(Run run) throws IOException {
        String home = System.getProperty("java.home");
        Peer java = new Peer(List.of(Path.of(home, "bin", "java").toString()));
        Peer resolvent = new Peer(
                        List.of(Run.home().resolve("scripts/resolvent").toString()))
                .withEnvironment(Map.of("JAVA_HOME", home));
        // The one run of the warm-up builds the program and its class-data archive.
        Timing timing = new Timing(0, 0, (int) run.option("runs", 9));
        for (List<String> nameAndCommand : CASES) {
            run.measure(nameAndCommand.get(0), () -> {
                double[] seconds = timing.medians(
                        task(java, "--add-modules jdk.incubator.vector -version"),
                        task(resolvent, nameAndCommand.get(1)));
                return List.of(
                        Row.of("bare JVM").with(Row.SECONDS, seconds[0]),
                        Row.of(RESOLVENT).with(Row.SECONDS, seconds[1]).with(TIMES_BARE, seconds[1] / seconds[0]));
            });
        }
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        report.table(results.where(Row.SUBJECT, RESOLVENT), Row.CASE, Row.SECONDS, TIMES_BARE);
        report.plot("cold", Plots.bars("From the shell to the answer", results, Axis.linear(Row.SECONDS, "seconds")));
    }

    private static Runnable task(Peer program, String commandLine) {
        Object[] words = Stream.of(commandLine.split(" "))
                .map(word ->
                        word.startsWith("samples/") ? Run.home().resolve(word).toString() : word)
                .toArray();
        return () -> {
            try {
                program.run(words);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
