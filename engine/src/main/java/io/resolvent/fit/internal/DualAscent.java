package io.resolvent.fit.internal;

import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Proximal coordinate ascent on the dual of the hinge loss with an L2 penalty. One row's multiplier moves at a time, and
 * the weights follow as the prox of {@code −A'θ}. The intercept is the multiplier of {@code Σ θ = 0}, which an augmented
 * Lagrangian enforces.
 */
final class DualAscent {
    private static final int PASSES_OVER_UNDECIDED_ROWS = 6;

    /** The intercept's share in the curvature of an average row. */
    private static final double INTERCEPT_SHARE = 0.05;

    final double[] coefficients;
    final double[] slopes;

    private final Design design;
    private final Csr features;
    private final double[] pulls;
    private final double[] rowSquares;
    private final int[] order;
    private SplittableRandom random = new SplittableRandom(0);
    private Penalty penalty = new Penalty(0, 0, 0);
    private double interceptStep;
    private double intercept;
    private double imbalance;

    DualAscent(Design design) {
        this.design = design;
        features = design.features();
        coefficients = new double[design.columns()];
        pulls = new double[design.columns()];
        slopes = new double[design.rows()];
        order = new int[design.rows()];
        rowSquares = new double[design.rows()];
        features.forEach((i, j, value) -> rowSquares[i] += value * value);
    }

    /** Starts from zero, or with {@code resume} from the multipliers that it has. */
    void start(Penalty newPenalty, boolean resume) {
        penalty = newPenalty;
        random = new SplittableRandom(0);
        if (!resume) {
            Arrays.fill(slopes, 0);
            intercept = 0;
        }
        design.correlate(slopes, pulls);
        for (int j = 0; j < features.columns(); j++) {
            pulls[j] = -pulls[j];
            coefficients[j] = penalty.minimiser(j, 0, pulls[j]);
        }
        imbalance = Arrays.stream(slopes).sum();
        double meanCurvature = Arrays.stream(rowSquares).average().orElse(0) / penalty.l2();
        interceptStep = design.hasIntercept() ? INTERCEPT_SHARE * meanCurvature : 0;
    }

    /** One pass over all rows, and a few over those whose multiplier is between its bounds or has just moved. */
    void step() {
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        int undecided = order.length;
        for (int pass = 0; pass <= PASSES_OVER_UNDECIDED_ROWS; pass++) {
            undecided = pass(undecided);
            intercept -= interceptStep * imbalance;
        }
        if (design.hasIntercept()) {
            coefficients[features.columns()] = intercept;
        }
    }

    /** Visits the first rows of the order at random, and returns how many it has left at its front. */
    private int pass(int count) {
        int kept = 0;
        for (int visited = 0; visited < count; visited++) {
            if (visited % 1024 == 0) {
                design.workspace().team().checkpoint();
            }
            int drawn = visited + random.nextInt(count - visited);
            int row = order[drawn];
            order[drawn] = order[visited];
            if (improve(row) || Math.abs(slopes[row]) % 1 != 0) {
                order[kept++] = row;
            }
        }
        return kept;
    }

    private boolean improve(int row) {
        int from = features.start[row];
        int to = features.start[row + 1];
        double prediction = intercept - interceptStep * imbalance;
        for (int k = from; k < to; k++) {
            prediction += features.value[k] * coefficients[features.column[k]];
        }
        double label = design.labels()[row];
        double curvature = rowSquares[row] / penalty.l2() + interceptStep + Double.MIN_NORMAL;
        double slope = HingeLoss.clampToClass(slopes[row] + (prediction - label) / curvature, label);
        double change = slope - slopes[row];
        if (change == 0) {
            return false;
        }
        slopes[row] = slope;
        imbalance += change;
        for (int k = from; k < to; k++) {
            int j = features.column[k];
            pulls[j] -= change * features.value[k];
            coefficients[j] = penalty.minimiser(j, 0, pulls[j]);
        }
        return true;
    }
}
