package io.resolvent.fit.internal;

import java.util.Map;

/** Runs {@link DualAscent}, which needs the hinge loss and an L2 penalty. */
public final class DualAscentFitter implements Fitter {
    private final DualAscent ascent;
    private final DualityGap gap;
    private final double[] point;
    private Penalty penalty = new Penalty(0, 0, 0);
    private int steps;

    public DualAscentFitter(Design design) {
        gap = new DualityGap(design, new HingeLoss());
        ascent = new DualAscent(design);
        point = new double[design.columns()];
    }

    @Override
    public String name() {
        return "dual-coordinate-ascent";
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty().times(ascent.slopes.length);
        steps = 0;
        System.arraycopy(start.coefficients(), 0, point, 0, point.length);
        ascent.start(penalty, start.resume());
    }

    @Override
    public boolean advance() {
        ascent.step();
        System.arraycopy(ascent.coefficients, 0, point, 0, point.length);
        steps++;
        return true;
    }

    @Override
    public double[] coefficients() {
        return point;
    }

    @Override
    public double objective() {
        return gap.objective(penalty, point);
    }

    @Override
    public void raise(LowerBound bound) {
        gap.raise(bound, penalty, ascent.slopes, point);
    }

    @Override
    public void describe(Map<String, String> details) {
        details.put("dual ascent steps", Integer.toString(steps));
    }
}
