package io.resolvent.spark;

import static io.resolvent.spark.Fixtures.LOGISTIC;
import static io.resolvent.spark.Fixtures.excess;
import static io.resolvent.spark.Fixtures.spark;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.fit.Loss;
import io.resolvent.fit.Model;
import io.resolvent.fit.Objective;
import io.resolvent.solve.Monitor;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkFitSolverTest {
    private static Path file;

    @BeforeAll
    static void writeFile(@TempDir Path directory) throws IOException {
        file = Fixtures.writeSamples(directory);
    }

    static Result solveAndCheck(Path data, Objective objective, int partitions, Monitor monitor) throws IOException {
        try (var samples = SparkSamples.readLibsvm(spark(), data.toString(), partitions, objective.loss());
                var solver = new SparkFitSolver(
                        samples, objective, Settings.builder().monitor(monitor).build())) {
            double[] coefficients = new double[solver.coefficientCount()];
            Result result = solver.solve(coefficients);
            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(result.details()).containsEntry("blocks", Integer.toString(partitions));
            assertThat(excess(data, objective, coefficients)).isLessThan(1e-6);
            return result;
        }
    }

    @ParameterizedTest
    @CsvSource({"LOGISTIC, 1", "LOGISTIC, 4", "LOGISTIC, 16", "SQUARED, 2", "HUBER, 2"})
    void reachesTheObjectiveOfOneMachineAndBuildsEachBlockOnce(Loss loss, int partitions) throws IOException {
        Objective objective = Objective.of(loss).withL1(0.02).withL2(0.01).withIntercept(true);
        assertThat(solveAndCheck(file, objective, partitions, progress -> {}).details())
                .containsEntry("restarted blocks", "0");
        assertThat(cached()).isEmpty();
    }

    @Test
    void blocksThatAreLostAreBuiltAgain() throws IOException {
        Result result = solveAndCheck(file, LOGISTIC, 2, progress -> {
            assertThat(cached()).as("nothing piles up from round to round").hasSize(2);
            if (progress.iteration() == 1) {
                dropCaches();
            }
        });
        assertThat(result.details()).containsEntry("restarted blocks", "2");
    }

    @Test
    void blocksThatAreNeverKeptEndTheFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solveAndCheck(file, LOGISTIC.withL1(1e-4), 2, progress -> dropCaches()))
                .withMessageContaining("spark.executor.memory");
    }

    private static Map<Integer, JavaRDD<?>> cached() {
        return JavaSparkContext.fromSparkContext(spark().sparkContext()).getPersistentRDDs();
    }

    private static void dropCaches() {
        cached().keySet()
                .forEach(id ->
                        spark().sparkContext().env().blockManager().master().removeRdd(id, true));
    }

    @Test
    void aDataFrameIsFittedThoughEveryTaskFailsOnce() throws IOException {
        FilterFunction<Row> failingOnce = row -> {
            if (TaskContext.get().attemptNumber() == 0) {
                throw new IOException("a passing fault");
            }
            return true;
        };
        Dataset<Row> frame =
                spark().read().format("libsvm").option("numFeatures", 8).load(file.toString());
        assertThat(excess(file, LOGISTIC, coefficientsOf(fit(frame.filter(failingOnce)))))
                .isLessThan(1e-6);
    }

    private static Model fit(Dataset<Row> frame) {
        Objective objective = Objective.of(Loss.LOGISTIC).withL1(0.02).withIntercept(true);
        try (var samples = SparkSamples.of(frame, "label", "features", objective.loss());
                var solver = new SparkFitSolver(samples, objective, Settings.defaults())) {
            double[] coefficients = new double[solver.coefficientCount()];
            Result result = solver.solve(coefficients);
            if (!result.isSolved()) {
                throw new IllegalStateException(result.message());
            }
            return solver.model(coefficients);
        }
    }

    private static double[] coefficientsOf(Model model) {
        double[] coefficients = Arrays.copyOf(model.weights(), 9);
        coefficients[8] = model.intercept();
        return coefficients;
    }

    @Test
    void anInterruptCancelsAndTheSolverGoesOnAlongAPath() throws IOException {
        try (var samples = SparkSamples.readLibsvm(spark(), file.toString(), 2, Loss.LOGISTIC);
                var solver = new SparkFitSolver(samples, LOGISTIC, Settings.defaults())) {
            double[] coefficients = new double[solver.coefficientCount()];
            Thread.currentThread().interrupt();
            Status status = solver.solve(coefficients).status();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(status).isEqualTo(Status.CANCELLED);

            solver.updatePenalties(1.01 * solver.zeroingL1(), 0);
            assertThat(solver.solve(coefficients).isSolved()).isTrue();
            assertThat(solver.model(coefficients).nonzeroCount()).isZero();
            solver.updatePenalties(LOGISTIC.l1(), 0);
            solver.solve(coefficients);
            assertThat(excess(file, LOGISTIC, coefficients)).isLessThan(1e-6);
            assertThat(solver.bytesPerPartition() / solver.rounds())
                    .as("no row travels")
                    .isLessThan(2000);
        }
    }
}
