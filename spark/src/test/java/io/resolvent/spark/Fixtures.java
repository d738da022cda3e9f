package io.resolvent.spark;

import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.FitProblem;
import io.resolvent.fit.FitSolver;
import io.resolvent.fit.Loss;
import io.resolvent.fit.Objective;
import io.resolvent.solve.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;

/** What the tests share: one session, a small file, and its optimum on one machine. */
final class Fixtures {
    static final Objective LOGISTIC = Objective.of(Loss.LOGISTIC).withL1(0.02).withIntercept(true);

    private Fixtures() {}

    /** A task may fail once. Spark stops the session when the JVM ends. */
    static SparkSession spark() {
        Utils.setCustomHostname("127.0.0.1");
        return SparkSession.builder()
                .master("local[2,2]")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
    }

    /** 600 samples of 8 features, of which 3 matter, with the labels 1 and 2. */
    static String samples() {
        var random = new Random(1);
        var text = new StringBuilder();
        for (int i = 0; i < 600; i++) {
            var features = new StringBuilder();
            double margin = 0.3 + random.nextGaussian();
            for (int j = 1; j <= 8; j++) {
                if (random.nextInt(4) > 0) {
                    double value = random.nextGaussian();
                    margin += j <= 3 ? value : 0;
                    features.append(' ').append(j).append(':').append(value);
                }
            }
            text.append(margin > 0 ? 2 : 1).append(features).append('\n');
        }
        return text.toString();
    }

    static Path writeSamples(Path directory) throws IOException {
        return Files.writeString(directory.resolve("train set.libsvm"), samples());
    }

    /** The objective at some coefficients, recomputed from the file, relative to the optimum on one machine, less 1. */
    static double excess(Path file, Objective objective, double[] coefficients) throws IOException {
        FitProblem problem = FitProblem.of(Libsvm.read(file).samples(), objective);
        double[] optimum = new double[problem.coefficientCount()];
        try (var solver = new FitSolver(
                problem, Settings.builder().relativeTolerance(1e-9).build())) {
            solver.solve(optimum);
        }
        return Math.abs(problem.objectiveValue(coefficients) / problem.objectiveValue(optimum) - 1);
    }
}
