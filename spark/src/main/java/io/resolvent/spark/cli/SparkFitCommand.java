package io.resolvent.spark.cli;

import io.resolvent.cli.fit.FitCommand;
import io.resolvent.cli.fit.Training;
import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Inputs;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.text.Failures;
import io.resolvent.fit.FitMethod;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.spark.SparkSamples;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The fit command with the samples on Spark. */
final class SparkFitCommand extends FitCommand {
    private final Console console;
    private final InputStream standardInput;
    private @Nullable SparkSamples samples;

    @Mixin
    private Cluster cluster = new Cluster();

    SparkFitCommand(Console console, InputStream standardInput) {
        super(console);
        this.console = console;
        this.standardInput = standardInput;
    }

    @Override
    public Integer call() throws DataFileException {
        try {
            return super.call();
        } finally {
            if (samples != null) {
                samples.close();
            }
            cluster.stop();
        }
    }

    @Override
    protected Training load(String file, Inputs inputs, Objective objective, FitMethod method)
            throws DataFileException {
        if (!List.of("auto", "consensus").contains(method.toString())) {
            throw new IllegalArgumentException(
                    "on Spark the method is consensus; " + method + " runs on one machine only");
        } else if (writesMultipliers()) {
            throw new IllegalArgumentException(
                    "--out-dual is not available on Spark, where the multipliers stay with their rows");
        }
        inputs.requireNoOutput(file);
        console.status().show("reading " + Console.describe(file));
        samples = file.equals(Console.STANDARD_INPUT)
                ? readStandardInput(objective.loss())
                : read(file, objective.loss());
        return new SparkTraining(samples, objective);
    }

    private SparkSamples read(String file, Loss loss) throws DataFileException {
        SparkSession spark = cluster.session();
        return SparkSamples.readLibsvm(spark, file, cluster.partitions(spark), loss);
    }

    /** Tasks need a file that they can read again. */
    private SparkSamples readStandardInput(Loss loss) throws DataFileException {
        String name = Console.describe(Console.STANDARD_INPUT);
        if (!cluster.isLocal()) {
            throw new DataFileException(name, 0, "a cluster's executors cannot read it; name a file that they can");
        }
        try {
            Path copy = Files.createTempFile("resolvent", ".libsvm");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                standardInput.transferTo(out);
            }
            return read("file:" + copy.toUri().getPath(), loss);
        } catch (DataFileException e) {
            throw new DataFileException(name, e.line(), e.reason());
        } catch (IOException e) {
            throw Failures.describe(name, 0, e);
        }
    }
}
