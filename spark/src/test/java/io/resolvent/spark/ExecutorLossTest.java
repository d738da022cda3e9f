package io.resolvent.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.datasets.MatrixMarket;
import io.resolvent.datasets.Vectors;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fit on two executor processes, one of which is ended while it holds blocks. */
@Tag("slow")
class ExecutorLossTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** The driver is a process of its own, since only the environment binds all of a standalone cluster to loopback. */
    @Test
    void theFitSurvivesAndGivesTheSameAnswer(@TempDir Path home) throws IOException, InterruptedException {
        Path file = Fixtures.writeSamples(home);
        Path answer = home.resolve("answer.mtx");
        Path log = home.resolve("driver.log");
        Files.createDirectory(home.resolve("jars"));
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(Driver.class.getName(), file.toString(), answer.toString()));
        var builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "CLASSPATH",
                        CLASS_PATH,
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_SCALA_VERSION",
                        "2.13"));
        Process driver = builder.start();
        try {
            assertThat(driver.waitFor(10, TimeUnit.MINUTES))
                    .as("the driver ended")
                    .isTrue();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
        assertThat(Files.readString(log)).containsPattern("SOLVED with [1-9] blocks restarted");
        assertThat(Fixtures.excess(file, Fixtures.LOGISTIC, Vectors.read(answer)))
                .isLessThan(1e-6);
    }

    static final class Driver {
        private Driver() {}

        public static void main(String[] arguments) throws IOException {
            Settings settings = Settings.builder()
                    .monitor(progress -> {
                        if (progress.iteration() == 2) {
                            endOneExecutor();
                        }
                    })
                    .build();
            SparkSession spark = twoExecutors();
            try (var samples = SparkSamples.readLibsvm(spark, arguments[0], 4, Fixtures.LOGISTIC.loss());
                    var solver = new SparkFitSolver(samples, Fixtures.LOGISTIC, settings)) {
                double[] coefficients = new double[solver.coefficientCount()];
                Result result = solver.solve(coefficients);
                MatrixMarket.write(coefficients, Path.of(arguments[1]));
                System.out.println(
                        result.status() + " with " + result.details().get("restarted blocks") + " blocks restarted");
            } finally {
                spark.stop();
            }
        }

        private static SparkSession twoExecutors() {
            return SparkSession.builder()
                    .master("local-cluster[2,1,1024]")
                    .config("spark.ui.enabled", false)
                    .config("spark.executor.extraClassPath", CLASS_PATH)
                    .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
                    .config("spark.locality.wait", "1h")
                    .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                    .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "5min")
                    .config("spark.cores.max", 2)
                    .getOrCreate();
        }

        /** This process has no children but the two executors that it started. */
        private static void endOneExecutor() {
            List<ProcessHandle> executors = ProcessHandle.current().children().toList();
            assertThat(executors).hasSize(2);
            assertThat(executors.get(0).destroyForcibly()).isTrue();
            executors.get(0).onExit().join();
        }
    }
}
