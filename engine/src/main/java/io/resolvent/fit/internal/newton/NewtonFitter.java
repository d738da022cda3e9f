package io.resolvent.fit.internal.newton;

import io.resolvent.fit.internal.Design;
import io.resolvent.fit.internal.DualityGap;
import io.resolvent.fit.internal.Fitter;
import io.resolvent.fit.internal.LowerBound;
import io.resolvent.fit.internal.Penalty;
import io.resolvent.fit.internal.RowLoss;
import io.resolvent.fit.internal.SmoothLoss;
import java.util.Map;

/** The default method: proximal Newton, inside the method of multipliers if the loss has a kink. */
public final class NewtonFitter implements Fitter {
    private static final double LOOSEST_ACCURACY = 0.1;
    private static final double TIGHTEST_ACCURACY = 0.01;

    /** When a step promises less than this share of the gap, it is the dual point that lags. */
    private static final double POLISHING = 1e-4;

    /**
     * After a step that promises less than this share of the objective, the slopes that its model predicts are a dual
     * point as accurate as the answer. The true slopes would lag by a step or two. This is dual extrapolation, by the
     * model in place of past iterates.
     */
    private static final double QUADRATIC_PHASE = 1e-3;

    /** The steps in a row that may improve neither bound before the method gives up. */
    private static final int PATIENCE = 50;

    private final NewtonMinimiser minimiser;
    private final DualityGap gap;
    private final boolean smooth;
    private final int rows;
    private Penalty penalty = new Penalty(0, 0, 0);
    private LowerBound best = new LowerBound(0);
    private double leastGap;
    private int stalledSteps;

    public NewtonFitter(Design design, RowLoss loss) {
        minimiser = NewtonMinimiser.of(design, loss);
        gap = new DualityGap(design, minimiser.products(), loss);
        smooth = loss instanceof SmoothLoss;
        rows = design.rows();
    }

    @Override
    public String name() {
        return smooth ? "proximal-newton" : "augmented-lagrangian";
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty().times(rows);
        for (int j = 0; j < start.coefficients().length; j++) {
            minimiser.term().set(j, penalty.l1(j), penalty.l2(j), 0);
        }
        leastGap = Double.POSITIVE_INFINITY;
        stalledSteps = 0;
        best = start.bound();
        minimiser.start(start.coefficients(), start.resume());
    }

    @Override
    public boolean advance() {
        double relativeGap = best.relativeGap();
        boolean improved = relativeGap < 0.9 * leastGap || minimiser.descent() > 1e-13 * objective() * rows;
        stalledSteps = improved ? 0 : stalledSteps + 1;
        leastGap = Math.min(leastGap, relativeGap);
        minimiser.step(Math.max(TIGHTEST_ACCURACY, Math.min(LOOSEST_ACCURACY, Math.sqrt(relativeGap))));
        return stalledSteps < PATIENCE;
    }

    @Override
    public double[] coefficients() {
        return minimiser.point();
    }

    @Override
    public double objective() {
        return (minimiser.lossSum() + penalty.value(coefficients())) / rows;
    }

    @Override
    public double exactObjective() {
        return gap.objective(penalty, coefficients());
    }

    @Override
    public void raise(LowerBound bound) {
        gap.raise(bound, penalty, minimiser.slopes(), minimiser.gradient(), coefficients());
        double gapLeft = bound.gap();
        double promised = minimiser.descent() / rows;
        boolean nearlyExact = smooth && promised <= QUADRATIC_PHASE * (bound.value() + gapLeft);
        if (!bound.closesGap() && (nearlyExact || promised <= POLISHING * gapLeft)) {
            gap.raise(bound, penalty, minimiser.modelSlopes(), coefficients());
        }
    }

    @Override
    public double work() {
        return minimiser.work();
    }

    @Override
    public void describe(Map<String, String> details) {
        minimiser.describe(details);
    }
}
