package io.resolvent.spark.cli;

import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.Objective;
import io.resolvent.kernels.CsrMatrix;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where to run, and the session that they start. */
final class Cluster {
    private static final String LOOPBACK = "127.0.0.1";

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: spark-submit's, or local[*].")
    private String master = System.getProperty("spark.master", "local[*]");

    @Option(names = "--partitions", paramLabel = "N", description = "The blocks of rows. Default: one for each core.")
    private @Nullable Integer partitions;

    private @Nullable SparkSession started;

    boolean isLocal() {
        return master.startsWith("local");
    }

    /** Joins this JVM's session, or starts one. What the user has set as a system property stands. */
    SparkSession session() {
        if (partitions != null && partitions < 1) {
            throw new IllegalArgumentException("--partitions must be at least 1, not " + partitions);
        }
        if (SparkSession.getDefaultSession().isDefined()) {
            return SparkSession.getDefaultSession().get();
        }
        SparkConf conf = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "resolvent");
        try {
            started = SparkSession.builder()
                    .config(isLocal() ? forOneMachine(conf) : forCluster(conf))
                    .getOrCreate();
            return started;
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new IllegalArgumentException("Spark does not start on " + master + ": " + e.getMessage(), e);
        }
    }

    private static SparkConf forOneMachine(SparkConf conf) {
        // Else Spark looks up this machine's name, which need not resolve.
        Utils.setCustomHostname(LOOPBACK);
        return conf.setIfMissing("spark.driver.host", LOOPBACK)
                .setIfMissing("spark.driver.bindAddress", LOOPBACK)
                .setIfMissing("spark.ui.enabled", "false")
                // The executor is this process, and must live to say that the heap is too small.
                .setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }

    private static SparkConf forCluster(SparkConf conf) {
        String jars = Stream.of(CsrMatrix.class, Objective.class, Libsvm.class, Cluster.class)
                .map(type ->
                        type.getProtectionDomain().getCodeSource().getLocation().toString())
                .collect(Collectors.joining(","));
        return conf.setIfMissing("spark.jars", jars)
                .setIfMissing("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector")
                .setIfMissing("spark.locality.wait", "1h");
    }

    int partitions(SparkSession session) {
        return partitions == null ? session.sparkContext().defaultParallelism() : partitions;
    }

    /** Stops the session, if it was started here. */
    void stop() {
        if (started != null) {
            started.stop();
        }
    }
}
