package io.resolvent.fit.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.team.RangeTask;

/** Bounds the optimum from both sides, from any coefficients and any guess at the slopes of the rows' losses. */
public final class DualityGap {
    /** Rows whose logarithms take a microsecond or two. */
    private static final int GRAIN = 2048;

    /** Correlations that are known to this share of the L1 weight are not worth a product. */
    private static final double NEGLIGIBLE_DRIFT = 1e-8;

    /** Slopes that balancing shrinks by this much are too far from the answer to be worth a product. */
    private static final double HOPELESS_SHRINKAGE = 0.2;

    private final Design design;
    private final double longestColumn;
    private final RowLoss loss;
    private final Workspace workspace;
    private final double[] labels;
    private final double[] rows;
    private final double[] correlations;
    private final DualValue dualValue;
    private final Meter meter;
    private final RangeTask lossTask = this::sumLosses;
    private final RangeTask conjugateTask = this::sumConjugates;
    private double scale;

    public DualityGap(Design design, RowLoss loss) {
        this.design = design;
        this.loss = loss;
        workspace = design.workspace();
        labels = design.labels();
        longestColumn = Math.sqrt(workspace.vectors().normInf(design.columnSquares()));
        rows = new double[design.rows()];
        correlations = new double[design.columns()];
        dualValue = new DualValue(design.columnSquares(), this::conjugateAt);
        meter = workspace.profiler().phase("duality gap");
    }

    /** Returns the sum of the losses, from the coefficients alone. */
    public double lossSum(double[] coefficients) {
        design.predict(coefficients, rows);
        return workspace.ranges().sum(rows.length, GRAIN, lossTask);
    }

    /** Writes a subgradient of the sum of the losses. */
    public void lossGradient(double[] coefficients, double[] gradient) {
        design.predict(coefficients, rows);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = loss.slope(rows[i], labels[i]);
        }
        design.correlate(rows, gradient);
    }

    /** Offers the value of the feasible dual point that the slopes can be shrunk to. */
    public void raise(LowerBound bound, Penalty penalty, double[] slopes, double[] coefficients) {
        long started = meter.start();
        for (int i = 0; i < rows.length; i++) {
            rows[i] = loss.admissible(slopes[i], labels[i]);
        }
        if (design.hasIntercept()) {
            balance();
        }
        design.correlate(rows, correlations);
        offer(bound, penalty, coefficients);
        meter.stop(started);
    }

    /** As {@link #raise}, for admissible slopes whose product {@code A'θ} is known, which mostly saves another. */
    public void raise(LowerBound bound, Penalty penalty, double[] slopes, double[] gradient, double[] coefficients) {
        long started = meter.start();
        workspace.vectors().copy(slopes, rows);
        double shrinkage = design.hasIntercept() ? balance() : 0;
        // By Cauchy and Schwarz, balancing has changed no correlation by more, so adding it keeps the bound true.
        double drift = 2 * shrinkage * workspace.vectors().norm(slopes) * longestColumn;
        if (drift <= NEGLIGIBLE_DRIFT * penalty.l1()) {
            for (int j = 0; j < correlations.length; j++) {
                correlations[j] = Math.abs(gradient[j]) + drift;
            }
            offer(bound, penalty, coefficients);
        } else if (shrinkage < HOPELESS_SHRINKAGE) {
            design.correlate(rows, correlations);
            offer(bound, penalty, coefficients);
        }
        meter.stop(started);
    }

    private void offer(LowerBound bound, Penalty penalty, double[] coefficients) {
        double value = dualValue.of(penalty, correlations, workspace.vectors().dot(rows, rows), coefficients);
        if (bound.raiseTo(value / rows.length)) {
            workspace.vectors().scale(dualValue.scale(), rows, bound.point());
        }
    }

    /** Shrinks the positive or the negative slopes, whichever weigh more, until all sum to zero. Returns half the share lost. */
    private double balance() {
        double total = 0;
        double size = 0;
        for (double slope : rows) {
            total += slope;
            size += Math.abs(slope);
        }
        double shrinkage = total == 0 ? 0 : Math.abs(total) / (Math.abs(total) + size);
        double side = Math.signum(total);
        for (int i = 0; i < rows.length; i++) {
            rows[i] -= shrinkage * (rows[i] + side * Math.abs(rows[i]));
        }
        return shrinkage;
    }

    private double conjugateAt(double newScale) {
        scale = newScale;
        return workspace.ranges().sum(rows.length, GRAIN, conjugateTask);
    }

    private double sumConjugates(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += loss.conjugate(scale * rows[i], labels[i]);
        }
        return sum;
    }

    private double sumLosses(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += loss.value(rows[i], labels[i]);
        }
        return sum;
    }
}
