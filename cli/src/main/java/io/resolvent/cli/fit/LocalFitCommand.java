package io.resolvent.cli.fit;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Inputs;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Input;
import io.resolvent.datasets.Libsvm;
import io.resolvent.fit.Classes;
import io.resolvent.fit.FitMethod;
import io.resolvent.fit.FitProblem;
import io.resolvent.fit.FitSolver;
import io.resolvent.fit.Objective;
import io.resolvent.fit.Samples;
import io.resolvent.solve.Result;
import io.resolvent.solve.Settings;
import org.jspecify.annotations.Nullable;

/** The fit command with the samples in this JVM's heap. */
public final class LocalFitCommand extends FitCommand {
    public LocalFitCommand(Console console) {
        super(console);
    }

    @Override
    protected Training load(String file, Inputs inputs, Objective objective, FitMethod method)
            throws DataFileException {
        Libsvm data = Libsvm.read(inputs.file(file), objective.loss());
        Classes classes =
                objective.loss().isClassification() ? Classes.of(data.samples().labels()) : null;
        return new LocalTraining(data, classes, FitProblem.of(data.samples(), objective), method);
    }

    private record LocalTraining(Libsvm data, @Nullable Classes classes, FitProblem problem, FitMethod method)
            implements Training {
        @Override
        public long sampleCount() {
            return data.samples().size();
        }

        @Override
        public int featureCount() {
            return data.samples().featureCount();
        }

        @Override
        public int firstIndex() {
            return data.firstIndex();
        }

        @Override
        public Samples readTestSamples(Input input) throws DataFileException {
            return data.readTestSamples(input);
        }

        @Override
        public Fitter setUp(Settings settings) {
            return new LocalFitter(new FitSolver(problem, method, settings));
        }
    }

    private record LocalFitter(FitSolver solver) implements Training.Fitter {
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
            return multipliers.length == 0 ? solver.solve(coefficients) : solver.solve(coefficients, multipliers);
        }

        @Override
        public void close() {
            solver.close();
        }
    }
}
