package io.resolvent.spark.cli;

import io.resolvent.fit.Objective;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.spark.SparkFitSolver;
import io.resolvent.spark.SparkSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Resolvent and MLlib on one logistic objective. Each runs once to its end, which warms it up and tells how many
 * iterations bring it within 1e-6 of the better objective, and is then timed for just those, from the same cached
 * DataFrame. Resolvent's first run, which goes on until the duality gap proves that accuracy, is reported too.
 */
final class Comparison {
    private static final double ACCURACY = 1e-6;

    /**
     * A timed fit.
     *
     * @param rounds the Spark jobs, those that prepare the data included
     * @param excess how far the objective is above the optimum, relative to it
     * @param bytes what a partition received and sent in a mean round, or NaN if that is not known
     */
    record Entry(String solver, int iterations, int rounds, double seconds, double excess, double bytes) {}

    private record Fit(int iterations, double objective, double bytes) {}

    private record Timed(Fit fit, int jobs, double seconds) {
        Entry entry(String solver, double optimum) {
            return new Entry(solver, fit.iterations, jobs, seconds, fit.objective / optimum - 1, fit.bytes);
        }
    }

    private final Dataset<Row> frame;
    private final Objective objective;
    private final int maxIterations;

    Comparison(Dataset<Row> frame, Objective objective, int maxIterations) {
        this.frame = frame;
        this.objective = objective;
        this.maxIterations = maxIterations;
    }

    List<Entry> run() {
        List<Double> ours = new ArrayList<>();
        Settings watched = Settings.builder()
                .maxIterations(maxIterations)
                .monitor(progress -> ours.add(progress.objective()))
                .build();
        Timed certified = timed(() -> resolvent(watched));
        List<Double> theirs = mllibHistory(maxIterations);
        double optimum = Math.min(certified.fit.objective, theirs.get(theirs.size() - 1));
        Settings justEnough =
                Settings.builder().maxIterations(iterationsTo(optimum, ours)).build();
        return List.of(
                timed(() -> mllib(iterationsTo(optimum, theirs))).entry("mllib", optimum),
                timed(() -> resolvent(justEnough)).entry("resolvent", optimum),
                certified.entry("resolvent, certified", optimum));
    }

    private static int iterationsTo(double optimum, List<Double> history) {
        int iterations = 0;
        while (iterations < history.size() - 1 && history.get(iterations) > optimum * (1 + ACCURACY)) {
            iterations++;
        }
        return iterations;
    }

    private Fit resolvent(Settings settings) {
        try (var samples = SparkSamples.of(frame, "label", "features", objective.loss());
                var solver = new SparkFitSolver(samples, objective, settings)) {
            Result result = solver.solve(new double[solver.coefficientCount()]);
            return new Fit(
                    result.iterations(),
                    result.objective().orElseThrow(),
                    (double) solver.bytesPerPartition() / solver.rounds());
        }
    }

    private Fit mllib(int iterations) {
        List<Double> history = mllibHistory(iterations);
        return new Fit(history.size() - 1, history.get(history.size() - 1), Double.NaN);
    }

    /** Without standardisation MLlib still scales the features for its own sake, but minimises our objective. */
    private List<Double> mllibHistory(int iterations) {
        double penalty = objective.l1() + objective.l2();
        double[] history = new LogisticRegression()
                .setStandardization(false)
                .setFitIntercept(objective.hasIntercept())
                .setRegParam(penalty)
                .setElasticNetParam(penalty == 0 ? 0 : objective.l1() / penalty)
                .setTol(ACCURACY / 100)
                .setMaxIter(iterations)
                .fit(frame)
                .summary()
                .objectiveHistory();
        return Arrays.stream(history).boxed().toList();
    }

    private Timed timed(Supplier<Fit> fitting) {
        int jobBefore = nextJob();
        long start = System.nanoTime();
        Fit fit = fitting.get();
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Timed(fit, nextJob() - jobBefore - 1, seconds);
    }

    /** Jobs are numbered in order, so an empty one tells how many there have been. */
    private int nextJob() {
        var context = JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext());
        return context.emptyRDD().countAsync().jobIds().get(0);
    }
}
