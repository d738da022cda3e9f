package io.resolvent.fit.internal;

import java.util.Map;

/**
 * The default for the hinge loss on wide data, where Newton systems are large and ill-conditioned but rows are nearly
 * independent: {@link DualAscent} as long as the gap falls quickly, and the general method if it does not, or if there
 * is no L2 penalty.
 */
public final class DualAscentFitter implements Fitter {
    private static final int STEPS_BETWEEN_REVIEWS = 10;
    private static final double LEAST_PROGRESS = 3;

    private final DualAscent ascent;
    private final DualityGap gap;
    private final Fitter general;
    private final double[] point;
    private Penalty meanPenalty = new Penalty(0, 0, 0);
    private Penalty penalty = meanPenalty;
    private boolean ascending;
    private int steps;
    private double reviewedGap;

    public DualAscentFitter(Design design, Fitter general) {
        this.general = general;
        ascent = new DualAscent(design);
        gap = new DualityGap(design, new HingeLoss());
        point = new double[design.columns()];
    }

    @Override
    public String name() {
        return ascending ? "dual-coordinate-ascent" : general.name();
    }

    @Override
    public int defaultMaxIterations() {
        return general.defaultMaxIterations();
    }

    @Override
    public void start(Penalty newPenalty, double[] coefficients, boolean resume) {
        meanPenalty = newPenalty;
        penalty = meanPenalty.times(ascent.slopes.length);
        boolean wasAscending = ascending;
        ascending = penalty.l2() > 0 && (wasAscending || !resume);
        steps = 0;
        reviewedGap = Double.POSITIVE_INFINITY;
        if (ascending) {
            System.arraycopy(coefficients, 0, point, 0, point.length);
            ascent.start(penalty, resume);
        } else {
            general.start(meanPenalty, coefficients, resume && !wasAscending);
        }
    }

    @Override
    public void step(double relativeGap) {
        if (ascending && steps % STEPS_BETWEEN_REVIEWS == 0) {
            ascending = LEAST_PROGRESS * relativeGap < reviewedGap;
            reviewedGap = relativeGap;
            if (!ascending) {
                general.start(meanPenalty, point, false);
            }
        }
        if (ascending) {
            ascent.step();
            System.arraycopy(ascent.coefficients, 0, point, 0, point.length);
            steps++;
        } else {
            general.step(relativeGap);
        }
    }

    @Override
    public double[] coefficients() {
        return ascending ? point : general.coefficients();
    }

    @Override
    public double objective() {
        return ascending ? exactObjective() : general.objective();
    }

    @Override
    public double exactObjective() {
        return (gap.lossSum(coefficients()) + penalty.value(coefficients())) / ascent.slopes.length;
    }

    @Override
    public void raise(LowerBound bound) {
        if (ascending) {
            gap.raise(bound, penalty, ascent.slopes, point);
        } else {
            general.raise(bound);
        }
    }

    @Override
    public boolean isStuck() {
        return !ascending && general.isStuck();
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("dual ascent steps", Integer.toString(steps));
        if (!ascending) {
            general.describe(details);
        }
    }
}
