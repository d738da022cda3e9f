package io.resolvent.fit.internal;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.team.RangeTask;

/** Bounds the optimum from both sides, from any coefficients and any guess at the slopes of the rows' losses. */
public final class DualityGap {
    /** Rows whose logarithms take a microsecond or two. */
    private static final int GRAIN = 2048;

    private final Design design;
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
        double value = dualValue.of(penalty, correlations, workspace.vectors().dot(rows, rows), coefficients);
        if (bound.raiseTo(value / rows.length)) {
            workspace.vectors().scale(dualValue.scale(), rows, bound.point());
        }
        meter.stop(started);
    }

    /** Shrinks the positive or the negative slopes, whichever weigh more, until all sum to zero. */
    private void balance() {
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
