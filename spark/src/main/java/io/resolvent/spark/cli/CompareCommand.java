package io.resolvent.spark.cli;

import static org.apache.spark.sql.functions.col;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Program;
import io.resolvent.datasets.DataFileException;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.spark.SparkSamples;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a {@link Comparison}. */
@Command(
        name = "compare",
        sortOptions = false,
        description = "Time a logistic regression with an intercept beside MLlib's.")
final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "LIBSVM samples, with indices from 1. Default: generated ones.")
    private @Nullable String file;

    @Option(names = "--rows", paramLabel = "N", description = "The samples to generate. Default: ${DEFAULT-VALUE}.")
    private long rows = 1_000_000;

    @Option(names = "--l1", paramLabel = "A", description = "The weight of |w|_1. Default: ${DEFAULT-VALUE}.")
    private double l1 = 0;

    @Option(names = "--l2", paramLabel = "B", description = "The weight of |w|^2 / 2. Default: ${DEFAULT-VALUE}.")
    private double l2 = 0;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "The limit for each solver. Default: ${DEFAULT-VALUE}.")
    private int maxIterations = 1000;

    @Mixin
    private Cluster cluster = new Cluster();

    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws DataFileException {
        Objective objective = Objective.of(Loss.LOGISTIC).withL1(l1).withL2(l2).withIntercept(true);
        try {
            Dataset<Row> frame = frame(cluster.session()).cache();
            frame.count();
            console.print("| solver               | iterations | rounds | seconds | above optimum | bytes a round |");
            console.print("| ---                  | ---        | ---    | ---     | ---           | ---           |");
            for (Comparison.Entry entry : new Comparison(frame, objective, maxIterations).run()) {
                String bytes = Double.isNaN(entry.bytes()) ? "" : Long.toString(Math.round(entry.bytes()));
                console.print(String.format(
                        Locale.ROOT,
                        "| %-20s | %-10d | %-6d | %-7.2f | %-13.1e | %-13s |",
                        entry.solver(),
                        entry.iterations(),
                        entry.rounds(),
                        entry.seconds(),
                        entry.excess(),
                        bytes));
            }
            frame.unpersist();
            return Program.SUCCESS;
        } finally {
            cluster.stop();
        }
    }

    private Dataset<Row> frame(SparkSession spark) throws DataFileException {
        int partitions = cluster.partitions(spark);
        if (file == null) {
            return ClickData.generate(spark, rows, partitions);
        }
        // Our reader names a fault by its line. MLlib's then reads the file again, and needs the labels 0 and 1.
        try (var checked = SparkSamples.readLibsvm(spark, file, partitions, Loss.LOGISTIC)) {
            if (checked.firstIndex() == 0) {
                throw new DataFileException(file, 0, "MLlib reads only indices that count from 1");
            }
            double positive = checked.classes().orElseThrow().positive();
            return spark.read()
                    .format("libsvm")
                    .option("numFeatures", checked.featureCount())
                    .load(file)
                    .withColumn("label", col("label").equalTo(positive).cast("double"))
                    .repartition(partitions);
        }
    }
}
