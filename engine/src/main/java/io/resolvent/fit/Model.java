package io.resolvent.fit;

import io.resolvent.fit.internal.RowLoss;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.solve.internal.Checks;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fitted linear model, to be used on other data. That data may have fewer features than the model, and the missing
 * ones then count as zero; or more, and those have no weight. Immutable.
 */
public final class Model {
    private final Objective objective;
    private final @Nullable Classes classes;
    private final double[] weights;
    private final double intercept;

    private Model(Objective objective, @Nullable Classes classes, double[] weights, double intercept) {
        this.objective = objective;
        this.classes = classes;
        this.weights = weights;
        this.intercept = intercept;
    }

    /**
     * Returns the regression model with a copy of the given coefficients. {@link FitProblem#model} is the shorter way
     * where the problem is at hand.
     *
     * @param coefficients a weight for each feature, then the intercept if the objective has one
     * @throws IllegalArgumentException if a coefficient is not finite, or the loss is one for two classes
     */
    public static Model of(Objective objective, double[] coefficients) {
        return create(objective, null, coefficients);
    }

    /**
     * Returns the model that tells the given classes apart, with a copy of the given coefficients.
     *
     * @param coefficients a weight for each feature, then the intercept if the objective has one
     * @throws IllegalArgumentException if a coefficient is not finite, or the loss is one for regression
     */
    public static Model of(Objective objective, Classes classes, double[] coefficients) {
        return create(objective, classes, coefficients);
    }

    static Model create(Objective objective, @Nullable Classes classes, double[] coefficients) {
        if (objective.loss().isClassification() == (classes == null)) {
            throw new IllegalArgumentException("a model with the " + objective.loss() + " loss "
                    + (classes == null ? "needs its" : "has no") + " classes");
        }
        int features = coefficients.length - (objective.hasIntercept() ? 1 : 0);
        if (features < 0) {
            throw new IllegalArgumentException("coefficients is empty, but must end with the intercept");
        }
        Checks.finite("coefficients", coefficients, coefficients.length);
        double intercept = objective.hasIntercept() ? coefficients[features] : 0;
        return new Model(objective, classes, Arrays.copyOf(coefficients, features), intercept);
    }

    /** Returns a copy of the features' weights. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the intercept, which is 0 if the model has none. */
    public double intercept() {
        return intercept;
    }

    /** Returns the number of weights that are not zero. The intercept does not count. */
    public int nonzeroCount() {
        return (int) Arrays.stream(weights).filter(weight -> weight != 0).count();
    }

    /** Returns the classes of a classification, which turn a prediction into a label. */
    public Optional<Classes> classes() {
        return Optional.ofNullable(classes);
    }

    /** Returns {@code a'w + b} for each row {@code a}: the value predicted, or for a classification the margin. */
    public double[] predict(CsrMatrix features) {
        Csr rows = Csr.of(features);
        double[] predictions = new double[rows.rows()];
        for (int i = 0; i < predictions.length; i++) {
            double sum = 0;
            for (int k = rows.start[i]; k < rows.start[i + 1] && rows.column[k] < weights.length; k++) {
                sum += rows.value[k] * weights[rows.column[k]];
            }
            predictions[i] = sum + intercept;
        }
        return predictions;
    }

    /**
     * Returns the error or the accuracy on the given samples.
     *
     * @throws IllegalArgumentException if there are none, or one is of a class that the model does not know
     */
    public Score score(Samples samples) {
        int size = samples.size();
        if (size == 0) {
            throw new IllegalArgumentException("there are no samples to score");
        }
        double[] labels = samples.targets(classes);
        double[] predictions = predict(samples.features());
        RowLoss rowLoss = RowLoss.of(objective);
        double loss = 0;
        double squares = 0;
        int hits = 0;
        for (int i = 0; i < size; i++) {
            loss += rowLoss.value(predictions[i], labels[i]);
            squares += (predictions[i] - labels[i]) * (predictions[i] - labels[i]);
            hits += (predictions[i] > 0) == (labels[i] > 0) ? 1 : 0;
        }
        return classes == null
                ? new Score(size, loss / size, squares / size, Double.NaN)
                : new Score(size, loss / size, Double.NaN, (double) hits / size);
    }
}
