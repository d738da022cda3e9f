package io.resolvent.testing;

import java.util.Arrays;

/**
 * The primal and the dual value of a fit by the textbook formulas, which share nothing with the solver's.
 *
 * @param loss squared, huber, logistic or hinge
 */
public record FitCertificate(String loss, double l1, double l2, boolean intercept, double huberThreshold) {
    /** A constraint counts as met up to this share of the product of the two norms in it, which is rounding. */
    private static final double ROUNDING = 2e-12;

    /** Features in CSR form, and labels as given. */
    @SuppressWarnings("ArrayRecordComponent") // It only carries the arrays.
    public record Data(int features, int[] rowStarts, int[] columns, double[] values, double[] labels) {}

    /** Returns the objective. */
    public double primal(Data data, double[] x) {
        double[] labels = targets(data);
        double value = 0;
        for (int i = 0; i < labels.length; i++) {
            double prediction = intercept ? x[data.features] : 0;
            for (int k = data.rowStarts[i]; k < data.rowStarts[i + 1]; k++) {
                prediction += data.values[k] * x[data.columns[k]];
            }
            value += loss(prediction, labels[i]) / labels.length;
        }
        return value
                + Arrays.stream(x, 0, data.features)
                        .map(w -> l1 * Math.abs(w) + l2 * w * w / 2)
                        .sum();
    }

    /** Returns the dual value, which is minus infinity unless the multipliers are feasible. */
    public double dual(Data data, double[] multipliers) {
        double[] labels = targets(data);
        int size = labels.length;
        double rounding =
                ROUNDING * Math.sqrt(Arrays.stream(multipliers).map(m -> m * m).sum());
        double[] correlations = new double[data.features];
        double[] squares = new double[data.features];
        double value =
                intercept ? constraint(Math.abs(Arrays.stream(multipliers).sum()) <= rounding * Math.sqrt(size)) : 0;
        for (int i = 0; i < size; i++) {
            value += conjugate(multipliers[i], labels[i]) / size;
            for (int k = data.rowStarts[i]; k < data.rowStarts[i + 1]; k++) {
                correlations[data.columns[k]] += data.values[k] * multipliers[i];
                squares[data.columns[k]] += data.values[k] * data.values[k];
            }
        }
        for (int j = 0; j < data.features; j++) {
            double excess = Math.max(0, Math.abs(correlations[j]) / size - l1);
            value +=
                    l2 > 0 ? excess * excess / (2 * l2) : constraint(excess <= rounding * Math.sqrt(squares[j]) / size);
        }
        return -value;
    }

    private double[] targets(Data data) {
        double largest = Arrays.stream(data.labels).max().orElseThrow();
        boolean classes = loss.equals("logistic") || loss.equals("hinge");
        return classes
                ? Arrays.stream(data.labels).map(y -> y == largest ? 1 : -1).toArray()
                : data.labels;
    }

    private double loss(double z, double y) {
        double error = Math.abs(z - y);
        return switch (loss) {
            case "squared" -> error * error / 2;
            case "huber" -> error <= huberThreshold ? error * error / 2 : huberThreshold * (error - huberThreshold / 2);
            case "logistic" -> y * z < -700 ? -y * z : Math.log1p(Math.exp(-y * z));
            default -> Math.max(0, 1 - y * z);
        };
    }

    private double conjugate(double slope, double y) {
        double p = -y * slope;
        return switch (loss) {
            case "squared" -> slope * slope / 2 + slope * y;
            case "huber" -> slope * slope / 2 + slope * y + constraint(Math.abs(slope) <= huberThreshold);
            case "logistic" ->
                constraint(p >= 0 && p <= 1) + (p > 0 ? p * Math.log(p) : 0) + (p < 1 ? (1 - p) * Math.log1p(-p) : 0);
            default -> constraint(p >= 0 && p <= 1) - p;
        };
    }

    private static double constraint(boolean met) {
        return met ? 0 : Double.POSITIVE_INFINITY;
    }
}
