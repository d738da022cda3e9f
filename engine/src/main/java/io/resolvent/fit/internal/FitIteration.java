package io.resolvent.fit.internal;

import io.resolvent.solve.Status;
import io.resolvent.solve.internal.Checks;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import java.util.Arrays;
import java.util.Map;

/** Runs any {@link Fitter} until its duality gap closes. Every lower bound stays valid, so the best one is kept. */
public final class FitIteration implements Iteration {
    private static final double[] NOT_WANTED = {};

    private final Fitter fitter;
    private final GapTolerance tolerance;
    private final Features features;
    private final double[] packed;
    private final double[] kept;
    private final LowerBound bound;
    private Penalty penalty;
    private double[] coefficients = {};
    private double[] multipliers = NOT_WANTED;

    private boolean stuck;
    private boolean solved;

    /** Sets up a method that works on the given features, and keeps the multipliers of so many rows. */
    public FitIteration(Fitter fitter, Penalty penalty, Features features, int rows, GapTolerance tolerance) {
        this.fitter = fitter;
        this.penalty = penalty;
        this.tolerance = tolerance;
        this.features = features;
        packed = new double[features.packedSize()];
        kept = new double[packed.length];
        bound = new LowerBound(rows);
    }

    /** Changes the penalties of the solves to come. */
    public void updatePenalties(double l1, double l2) {
        penalty = new Penalty(Checks.nonNegative("l1", l1), Checks.nonNegative("l2", l2), penalty.features());
        bound.reset();
    }

    /** Takes the caller's array, which holds the start and will hold the answer. */
    public FitIteration from(double[] start) {
        coefficients = Checks.finite("coefficients", start, features.size());
        multipliers = NOT_WANTED;
        return this;
    }

    /** Takes the caller's array for the dual point as well. */
    public FitIteration from(double[] start, double[] dualPoint) {
        from(start);
        multipliers = Checks.length("multipliers", dualPoint, bound.point().length);
        return this;
    }

    @Override
    public String name() {
        return fitter.name();
    }

    @Override
    public int defaultMaxIterations() {
        return fitter.defaultMaxIterations();
    }

    @Override
    public void start() {
        features.pack(coefficients, packed);
        boolean resume = solved && Arrays.equals(packed, kept);
        solved = false;
        if (!resume) {
            bound.reset();
        }
        stuck = false;
        fitter.start(new Fitter.Start(penalty, packed, resume, bound));
    }

    @Override
    public void measure(Measurement measurement) {
        if (!measurement.isRequired() && !stuck && measurement.iteration() % fitter.stepsBetweenChecks() != 0) {
            return;
        }
        double objective = fitter.objective();
        bound.aimAt(objective, tolerance.target(objective));
        fitter.raise(bound);
        if (bound.closesGap()) {
            objective = fitter.exactObjective();
            bound.aimAt(objective, tolerance.target(objective));
            solved = bound.closesGap() && fitter.hasSettledZeros();
        } else if (penalty.isZero() && tolerance.acceptsAsExact(objective, fitter.coefficients())) {
            objective = fitter.exactObjective();
            bound.aimAt(objective, objective);
            solved = true;
            measurement.explainSolved("every prediction equals its label up to rounding");
        }
        double gap = bound.gap();
        measurement.reportObjective(objective);
        measurement.reportResidual(gap, bound.target());
        if (!solved) {
            measurement.reportExcess(Math.max(Math.nextUp(1.0), tolerance.excess(gap, bound.value())));
        }
        if (!Double.isFinite(objective)) {
            measurement.conclude(Status.NUMERICAL_FAILURE, "the objective overflows; scale the data or the start");
        } else if (stuck) {
            measurement.conclude(Status.NUMERICAL_FAILURE, "rounding keeps the duality gap from closing any further");
        }
    }

    @Override
    public void keep() {
        System.arraycopy(fitter.coefficients(), 0, kept, 0, kept.length);
    }

    @Override
    public void step() {
        stuck = !fitter.advance();
    }

    @Override
    public void finish() {
        features.unpack(kept, coefficients);
        System.arraycopy(bound.point(), 0, multipliers, 0, multipliers.length);
    }

    @Override
    public void describe(Map<String, String> details) {
        fitter.describe(details);
    }
}
