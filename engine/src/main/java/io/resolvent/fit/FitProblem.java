package io.resolvent.fit;

import io.resolvent.fit.internal.Penalty;
import io.resolvent.solve.internal.Checks;
import org.jspecify.annotations.Nullable;

/** An {@link Objective} to be minimised on some {@link Samples}. Immutable. */
public final class FitProblem {
    private final Samples samples;
    private final Objective objective;
    private final @Nullable Classes classes;

    private FitProblem(Samples samples, Objective objective, @Nullable Classes classes) {
        this.samples = samples;
        this.objective = objective;
        this.classes = classes;
    }

    /**
     * Returns the problem of fitting the samples.
     *
     * @throws IllegalArgumentException if there are no samples, or the loss needs two classes and the labels are not two
     */
    public static FitProblem of(Samples samples, Objective objective) {
        if (samples.size() == 0) {
            throw new IllegalArgumentException("there are no samples to fit");
        }
        Classes classes = objective.loss().isClassification() ? Classes.of(samples.targets(null)) : null;
        return new FitProblem(samples, objective, classes);
    }

    /** Returns the samples. */
    public Samples samples() {
        return samples;
    }

    /** Returns the loss and the penalties. */
    public Objective objective() {
        return objective;
    }

    /** Returns the length of a solution: a weight for each feature, then the intercept if there is one. */
    public int coefficientCount() {
        return samples.featureCount() + (objective.hasIntercept() ? 1 : 0);
    }

    /**
     * Returns the model with the given coefficients, for predicting and scoring.
     *
     * @throws IllegalArgumentException unless there are {@link #coefficientCount()} of them, all finite
     */
    public Model model(double[] coefficients) {
        return Model.create(objective, classes, Checks.length("coefficients", coefficients, coefficientCount()));
    }

    /**
     * Returns the mean loss plus the penalty at the given coefficients.
     *
     * @throws IllegalArgumentException unless there are {@link #coefficientCount()} of them, all finite
     */
    public double objectiveValue(double[] coefficients) {
        double meanLoss = model(coefficients).score(samples).meanLoss();
        return meanLoss + new Penalty(objective.l1(), objective.l2(), samples.featureCount()).value(coefficients);
    }

    /** Returns the labels as the loss sees them, to be read only. */
    double[] targets() {
        return samples.targets(classes);
    }
}
