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
 * Resolvent and MLlib on one logistic objective. Each runs once to learn how many iterations bring it within 1e-6 of the
 * optimum, which also warms it up, and is then timed for just those, from the same cached DataFrame.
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
        Settings tight = Settings.builder()
                .tolerance(0)
                .relativeTolerance(ACCURACY / 10)
                .maxIterations(maxIterations)
                .monitor(progress -> ours.add(progress.objective()))
                .build();
        double best = resolvent(tight).objective;
        List<Double> theirs = mllibHistory(maxIterations);
        double optimum = Math.min(best, theirs.get(theirs.size() - 1));
        Settings justEnough =
                Settings.builder().maxIterations(iterationsTo(optimum, ours)).build();
        return List.of(
                timed("mllib", optimum, () -> mllib(iterationsTo(optimum, theirs))),
                timed("resolvent", optimum, () -> resolvent(justEnough)),
                timed("resolvent, certified", optimum, () -> resolvent(Settings.defaults())));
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
                .setTol(ACCURACY * ACCURACY)
                .setMaxIter(iterations)
                .fit(frame)
                .summary()
                .objectiveHistory();
        return Arrays.stream(history).boxed().toList();
    }

    private Entry timed(String solver, double optimum, Supplier<Fit> fitting) {
        int jobBefore = nextJob();
        long start = System.nanoTime();
        Fit fit = fitting.get();
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Entry(
                solver, fit.iterations, nextJob() - jobBefore - 1, seconds, fit.objective / optimum - 1, fit.bytes);
    }

    /** Jobs are numbered in order, so an empty one tells how many there have been. */
    private int nextJob() {
        var context = JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext());
        return context.emptyRDD().countAsync().jobIds().get(0);
    }
}
