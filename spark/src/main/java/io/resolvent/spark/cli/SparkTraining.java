package io.resolvent.spark.cli;

import io.resolvent.cli.fit.Training;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Input;
import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.Classes;
import io.resolvent.fit.Model;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import io.resolvent.spark.SparkFitSolver;
import io.resolvent.spark.SparkSamples;
import org.jspecify.annotations.Nullable;

/** Samples on Spark, as the fit command sees them. */
record SparkTraining(SparkSamples samples, Objective objective) implements Training {
    @Override
    public long sampleCount() {
        return samples.size();
    }

    @Override
    public int featureCount() {
        return samples.featureCount();
    }

    @Override
    public int firstIndex() {
        return samples.firstIndex();
    }

    @Override
    public @Nullable Classes classes() {
        return samples.classes().orElse(null);
    }

    @Override
    public Samples readTestSamples(Input input) throws DataFileException {
        double[] zeros = new double[featureCount() + (objective.hasIntercept() ? 1 : 0)];
        Classes classes = classes();
        Model unfitted = classes == null ? Model.of(objective, zeros) : Model.of(objective, classes, zeros);
        return Libsvm.readTestSamples(input, firstIndex(), unfitted);
    }

    @Override
    public Fitter setUp(Settings settings) {
        return new SparkFitter(new SparkFitSolver(samples, objective, settings));
    }

    private record SparkFitter(SparkFitSolver solver) implements Fitter {
        @Override
        public double zeroingL1() {
            return solver.zeroingL1();
        }

        @Override
        public void updatePenalties(double l1, double l2) {
            solver.updatePenalties(l1, l2);
        }

        @Override
        public Result solve(double[] coefficients, double[] multipliers) {
            return solver.solve(coefficients);
        }

        @Override
        public void close() {
            solver.close();
        }
    }
}
