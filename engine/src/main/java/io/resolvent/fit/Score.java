package io.resolvent.fit;

/** How well a {@link Model} does on some samples. */
public final class Score {
    private final int size;
    private final double meanLoss;
    private final double meanSquaredError;
    private final double accuracy;

    Score(int size, double meanLoss, double meanSquaredError, double accuracy) {
        this.size = size;
        this.meanLoss = meanLoss;
        this.meanSquaredError = meanSquaredError;
        this.accuracy = accuracy;
    }

    /** Returns the number of samples scored. */
    public int size() {
        return size;
    }

    /** Returns the mean of the loss that the model was fitted with, without the penalty. */
    public double meanLoss() {
        return meanLoss;
    }

    /** Returns the mean of {@code (prediction − label)²} for a regression, and NaN otherwise. */
    public double meanSquaredError() {
        return meanSquaredError;
    }

    /** Returns the share of samples put in their own class for a classification, and NaN otherwise. */
    public double accuracy() {
        return accuracy;
    }

    @Override
    public String toString() {
        String quality = Double.isNaN(accuracy) ? "mean squared error " + meanSquaredError : "accuracy " + accuracy;
        return quality + " and mean loss " + meanLoss + " on " + size + " samples";
    }
}
