package io.resolvent.bench.blocks;

import io.resolvent.bench.conic.ConeProblem;
import io.resolvent.bench.harness.Headline;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.harness.Timing;
import io.resolvent.bench.qp.Contest;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.splitting.SplittingMethod;
import io.resolvent.splitting.SplittingProblem;
import io.resolvent.splitting.SplittingSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Times the set-up and solve of each workload by {@code auto}, on two threads and then on one.
 *
 * <p>Options: {@code seed}; {@code limit}, in seconds; {@code named}, a regular expression for the named methods to add.
 * Those get half as long as {@code auto} took, so any that solves is twice as fast.
 */
public final class BlocksSuite implements Suite {
    private static final String TWO_THREADS = "resolvent, 2 threads";
    private static final String CONTACT = ".W.mtx.gz";

    /** The error at which an answer counts, by its workload's own measure. */
    private static final double ACCURACY = 1e-5;

    /** The iterations in which the plain loop reaches a relative gap under 1e-6. */
    private static final int PLAIN_ITERATIONS = 650;

    private static final double WARM_UP = 1.5;

    private record Answer(Row row, double[][] blocks) {}

    @Override
    public String description() {
        return "Block problems of real size at default settings, beside a hand-written loop and SCS";
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                Headline.warm("denoising", "Total-variation denoising", "one picture of 512 × 512", "^denoising"));
    }

    @Override
    public void run(Run run) throws IOException {
        long seed = (long) run.option("seed", 1);
        run.measure("denoising-512", () -> denoising(run, Denoising.of(512, new Random(seed))));
        run.measure("group-lasso-5000", () -> ours(run, GroupLasso.of(5000, 0, new Random(seed))));
        run.measure("group-lasso-mixed-units", () -> ours(run, GroupLasso.of(5000, 4, new Random(seed))));
        run.measure("game-2000", () -> ours(run, Game.of(2000, new Random(seed))));
        run.measure("cones-2000", () -> cones(run, PlantedCones.of(2000, new Random(seed))));
        run.measure("deblurring-128", () -> ours(run, Deblurring.of(128, new Random(seed))));
        run.measure("traffic-5x5", () -> ours(run, Traffic.of(5, 24, new Random(seed))));
        run.measure("traffic-20x20", () -> ours(run, Traffic.of(20, 40, new Random(seed))));
        for (Path file : run.dataFiles("contact", CONTACT)) {
            String name = file.getFileName().toString().replace(CONTACT, "");
            run.measure("contact/" + name, () -> ours(run, Contact.read(file.resolveSibling(name))));
        }
    }

    @Override
    public void report(Results results, Report report) {
        report.table(
                results, Row.CASE, Row.SUBJECT, Row.SECONDS, "iterations", "error", "solved", "same bits", "method");
    }

    private static List<Row> denoising(Run run, Denoising picture) {
        List<Row> rows = ours(run, picture);
        double[] x = new double[picture.noisy().length];
        double[] y = new double[2 * x.length];
        double seconds = new Timing(0, 0, 1).median(() -> {
            Arrays.fill(x, 0);
            Arrays.fill(y, 0);
            picture.solveByPlainLoops(PLAIN_ITERATIONS, x, y);
        });
        rows.add(checked(Row.of("plain loop"), picture.error(x, y))
                .byPeer("a hand-written Java loop")
                .with(Row.SECONDS, seconds));
        return rows;
    }

    private static List<Row> cones(Run run, PlantedCones cones) throws IOException {
        List<Row> rows = ours(run, cones);
        rows.addAll(new Contest(run, 30).peers(new ConeProblem(cones.asProgram(), false), "scs"));
        return rows;
    }

    private static List<Row> ours(Run run, Workload workload) {
        double limit = run.option("limit", 30);
        // The first solves compile the code and grow the heap.
        new Timing(WARM_UP, 0, 0).medians(() -> solve(TWO_THREADS, workload, SplittingMethod.AUTO, 2, 3 * WARM_UP));
        Answer shared = solve(TWO_THREADS, workload, SplittingMethod.AUTO, 2, limit);
        Answer alone = solve(Row.OURS, workload, SplittingMethod.AUTO, 1, limit);
        List<Row> rows = new ArrayList<>(
                List.of(alone.row, shared.row.with("same bits", Arrays.deepEquals(alone.blocks, shared.blocks))));
        for (String name : SplittingMethod.names()) {
            if (name.matches(run.option("named", ""))) {
                try {
                    rows.add(solve(name, workload, SplittingMethod.named(name), 1, alone.row.number(Row.SECONDS) / 2)
                            .row);
                } catch (IllegalArgumentException doesNotFit) {
                    rows.add(Row.of(name).with("method", "refused"));
                }
            }
        }
        return rows;
    }

    private static Answer solve(String subject, Workload workload, SplittingMethod method, int threads, double limit) {
        SplittingProblem problem = workload.problem();
        double[][] blocks =
                Arrays.stream(problem.blockSizes()).mapToObj(double[]::new).toArray(double[][]::new);
        Settings settings = Settings.builder()
                .threads(threads)
                .timeLimit(Duration.ofNanos((long) (1e9 * limit)))
                .build();
        try (var solver = new SplittingSolver(problem, method, settings)) {
            Result result = solver.solve(blocks);
            Row row = checked(Row.of(subject), workload.error(blocks[0], blocks[blocks.length - 1]))
                    .with(Row.SECONDS, result.setupSeconds() + result.solveSeconds())
                    .with("iterations", result.iterations())
                    .with("method", result.method());
            return new Answer(result.isSolved() ? row : row.solved(false), blocks);
        }
    }

    private static Row checked(Row row, double error) {
        return row.with("error", error).solved(error <= ACCURACY);
    }
}
