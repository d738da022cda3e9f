package io.resolvent.fit.internal;

import java.util.Map;
import java.util.function.Function;

/** Runs a method on {@linkplain Centring centred} features, and judges its answer on the given ones. */
public final class CentredFitter implements Fitter {
    private final Fitter method;
    private final double[] offsets;
    private final DualityGap original;
    private final int rows;
    private final double[] converted;
    private Penalty penalty = new Penalty(0, 0, 0);

    private CentredFitter(Fitter method, double[] offsets, Design design, RowLoss loss) {
        this.method = method;
        this.offsets = offsets;
        original = new DualityGap(design, loss);
        rows = design.rows();
        converted = new double[design.columns()];
    }

    /** Builds the method, on the design as it is unless some of its features should be centred. */
    public static Fitter around(Design design, RowLoss loss, Function<Design, Fitter> method) {
        double[] offsets = design.hasIntercept() ? Centring.offsets(design) : new double[0];
        if (offsets.length == 0) {
            return method.apply(design);
        }
        Design centred =
                new Design(Centring.subtract(design.features(), offsets), design.labels(), true, design.workspace());
        return new CentredFitter(method.apply(centred), offsets, design, loss);
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public int defaultMaxIterations() {
        return method.defaultMaxIterations();
    }

    @Override
    public int stepsBetweenChecks() {
        return method.stepsBetweenChecks();
    }

    @Override
    public void start(Start start) {
        penalty = start.penalty();
        Centring.toCentred(offsets, start.coefficients(), converted);
        method.start(new Start(penalty, converted, start.resume(), start.bound()));
    }

    @Override
    public boolean advance() {
        return method.advance();
    }

    @Override
    public double[] coefficients() {
        Centring.fromCentred(offsets, method.coefficients(), converted);
        return converted;
    }

    @Override
    public double objective() {
        return method.objective();
    }

    @Override
    public double exactObjective() {
        return original.lossSum(coefficients()) / rows + penalty.value(converted);
    }

    /** The multipliers sum to zero, so the offsets do not change their dual value. */
    @Override
    public void raise(LowerBound bound) {
        method.raise(bound);
    }

    @Override
    public boolean hasSettledZeros() {
        return method.hasSettledZeros();
    }

    @Override
    public void describe(Map<String, String> details) {
        method.describe(details);
    }
}
