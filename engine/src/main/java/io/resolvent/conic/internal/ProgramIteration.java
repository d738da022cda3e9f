package io.resolvent.conic.internal;

import io.resolvent.conic.internal.method.MethodSelection;
import io.resolvent.conic.internal.method.ProgramMethod;
import io.resolvent.conic.internal.method.Splitting;
import io.resolvent.conic.internal.presolve.Presolve;
import io.resolvent.conic.internal.presolve.Presolved;
import io.resolvent.conic.internal.program.Norms;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.conic.internal.program.Units;
import io.resolvent.conic.internal.verdict.Candidate;
import io.resolvent.conic.internal.verdict.Convexity;
import io.resolvent.conic.internal.verdict.FarkasCertificate;
import io.resolvent.conic.internal.verdict.NegativeCurvature;
import io.resolvent.conic.internal.verdict.OptimalityTest;
import io.resolvent.conic.internal.verdict.Tolerance;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.profile.Meter;
import io.resolvent.kernels.internal.team.StoppedException;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.solve.internal.Checks;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A linear, quadratic or cone program as the driver sees it. From a cold start {@code auto} makes its {@link Attempt} on
 * the presolved program, and else on the program as given. Either way the status is decided on the original data, and
 * where a presolved answer fails there, an attempt on the original goes on from it.
 */
public final class ProgramIteration implements Iteration {
    private static final int MAX_ITERATIONS = 1_000_000;

    /** The answers of the presolved program, each more accurate than the last, that may fail on the original. */
    private static final int MAX_REJECTIONS = 4;

    private final String method;
    private final Tolerance tolerance;
    private final double mostFlops;
    private final Workspace workspace;
    private final boolean mayStep;
    private final boolean presolves;
    private final boolean monitored;
    private final Convexity convexity;
    private final Meter judging;
    private final Meter presolving;
    private final double[] kept;

    /** A point of the original program that no attempt on that has judged, and its test. */
    private final Candidate restored;

    private final OptimalityTest restoredTest;

    private ProgramData data;
    private @Nullable Attempt onOriginal;
    private @Nullable Attempt onPresolved;
    private @Nullable ProgramData presolvedFrom;
    private @Nullable Postsolve postsolve;

    // The solve under way.
    private double[] x = {};
    private double[] y = {};
    private @Nullable Attempt attempt;
    private @Nullable String nonconvexity;
    private @Nullable FarkasCertificate proof;
    private Candidate measured;
    private double[] reduced = {};
    private boolean cold;
    private boolean usedPresolve;
    private boolean leavesPresolved;
    private int rejections;

    /** Sets up {@code auto}, or the splitting method of the given name. */
    public ProgramIteration(ProgramData data, String method, Settings settings, Workspace workspace, double mostFlops) {
        this.data = data;
        this.method = method;
        this.workspace = workspace;
        this.mostFlops = mostFlops;
        tolerance = Tolerance.of(settings);
        mayStep = settings.maxIterations().orElse(1) > 0;
        presolves = mayStep && settings.presolve() && method.equals("auto");
        monitored = settings.monitor().isPresent();
        convexity = new Convexity(data.linear.length, workspace, mostFlops);
        judging = workspace.profiler().phase("stopping test");
        presolving = workspace.profiler().phase("presolve");
        measured = restored = new Candidate(data);
        kept = new double[restored.point.length];
        restoredTest = new OptimalityTest(data, Units.ofComponents(data), tolerance);
    }

    /** Takes data whose matrices have the patterns that were set up. */
    public void update(ProgramData data) {
        this.data = data;
    }

    /** Takes the caller's arrays, which hold the start and will hold the answer. */
    public ProgramIteration on(double[] x, double[] y) {
        if (x == y && x.length > 0) {
            throw new IllegalArgumentException("x and y must be different arrays");
        }
        this.x = Checks.finite("x", x, data.linear.length);
        this.y = Checks.finite("y", y, data.constraints.rows());
        return this;
    }

    @Override
    public String name() {
        return attempt == null ? method : attempt.method.name();
    }

    @Override
    public int defaultMaxIterations() {
        return MAX_ITERATIONS;
    }

    @Override
    public void start() {
        attempt = null;
        proof = null;
        usedPresolve = leavesPresolved = false;
        rejections = 0;
        System.arraycopy(x, 0, restored.point, 0, x.length);
        System.arraycopy(y, 0, restored.point, x.length, y.length);
        cold = Norms.largest(restored.point, 0, kept.length) == 0;
        // A solve that is stopped in here keeps no point, and must still leave one within the bounds.
        clampVariables();
        nonconvexity = convexity.examine(data.quadratic);
        if (nonconvexity != null) {
            return;
        }
        attempt = cold && presolves ? presolvedAttempt() : null;
        usedPresolve = attempt != null;
        if (attempt == null) {
            attempt = originalAttempt();
        }
        attempt.start(cold ? null : restored.point);
    }

    @Override
    public void measure(Measurement measurement) {
        if (attempt == null) {
            restored.evaluate(data);
            measured = restored;
            keep();
            finish();
            measurement.conclude(Status.NOT_MONOTONE, Objects.requireNonNull(nonconvexity));
            return;
        }
        long started = judging.start();
        if (measurement.iteration() == 0) {
            measureStart(attempt, measurement);
        } else {
            measureStep(attempt, measurement);
        }
        judging.stop(started);
    }

    @Override
    public void keep() {
        System.arraycopy(measured.point, 0, kept, 0, kept.length);
        if (proof != null) {
            double largest = Norms.largest(proof.trial.point, proof.from, proof.to);
            for (int k = proof.from; k < proof.to; k++) {
                kept[k] = proof.trial.point[k] / largest;
            }
        }
    }

    @Override
    public void step() {
        if (leavesPresolved) {
            leavesPresolved = false;
            attempt = originalAttempt();
            attempt.start(rejections > 0 ? restored.point : null);
        }
        Attempt running = Objects.requireNonNull(attempt);
        try {
            running.step();
        } catch (StoppedException stopped) {
            // Few of the interior path's points are judged, so the driver is given the last one before it stops.
            if (!running.isBetweenSteps()) {
                throw stopped;
            }
        }
    }

    @Override
    public void finish() {
        System.arraycopy(kept, 0, x, 0, x.length);
        System.arraycopy(kept, x.length, y, 0, y.length);
    }

    @Override
    public void describe(Map<String, String> details) {
        if (usedPresolve && postsolve != null) {
            String rest = isPresolved() ? "" : "; the solve went on without it";
            details.put("presolve", postsolve.presolved.summary() + rest);
        }
        if (attempt != null) {
            attempt.method.describe(details);
        }
        if (proof != null) {
            details.put("certificate ratio", Double.toString(proof.ratio()));
        }
    }

    /** A cold start is nobody's answer, so it must be exact to pass. */
    private void measureStart(Attempt attempt, Measurement measurement) {
        OptimalityTest test = isPresolved() ? testRestored() : attempt.test;
        measured = isPresolved() ? restored : attempt.current;
        report(test, cold && mayStep && test.residual() > 0 ? Double.MAX_VALUE : 0, measurement);
        if (test.shortfall() <= 1) {
            checkCurvature(measurement);
        }
    }

    private void measureStep(Attempt attempt, Measurement measurement) {
        Finding finding = attempt.judge(measurement.isRequired());
        if (finding == Finding.UNJUDGED) {
            if (monitored && !attempt.method.isFirstOrder()) {
                // For the monitor alone: such a point is never kept, so that watching changes no answer.
                attempt.read(isPresolved() ? reduced : restored.point);
                report(isPresolved() ? restore(reduced) : testRestored(), Double.POSITIVE_INFINITY, measurement);
            }
            return;
        }
        OptimalityTest test = isPresolved() ? restore(attempt.current.point) : attempt.test;
        measured = isPresolved() ? restored : attempt.current;
        report(test, attempt.shortfall(), measurement);
        switch (finding) {
            case OPTIMUM -> {
                if (test.shortfall() <= 1) {
                    checkCurvature(measurement);
                } else {
                    leavesPresolved = ++rejections == MAX_REJECTIONS || attempt.hasStalled();
                }
            }
            case INFEASIBLE, UNBOUNDED -> concludeFrom(attempt, finding, measurement);
            case EXHAUSTED -> {
                leavesPresolved = isPresolved();
                if (!leavesPresolved) {
                    measurement.conclude(Status.NUMERICAL_FAILURE, "the method can get no closer in floating point");
                }
            }
            default -> {
                if (!isPresolved() && convexity.isRefutedBy(attempt.previous.point)) {
                    measurement.conclude(
                            Status.NOT_MONOTONE, "P is not positive semidefinite: a step had negative curvature");
                }
            }
        }
    }

    private void concludeFrom(Attempt attempt, Finding finding, Measurement measurement) {
        proof = attempt.proof(finding);
        if (postsolve != null && isPresolved()) {
            boolean meetsRows = finding == Finding.INFEASIBLE || restoredTest.infeasibility() <= 1;
            proof = meetsRows ? postsolve.restoreProof(finding, proof, restored.point) : null;
            leavesPresolved = proof == null;
            rejections = 0;
        }
        if (proof == null) {
            return;
        }
        measurement.reportObjective(Double.NaN);
        if (finding == Finding.INFEASIBLE) {
            measurement.conclude(Status.INFEASIBLE, "no point meets the constraints; y is the certificate");
        } else {
            measurement.conclude(Status.DUAL_INFEASIBLE, "the objective falls without end along the ray in x");
        }
    }

    /** A stationary point of a slightly indefinite program is no answer if a feasible point is clearly lower. */
    private void checkCurvature(Measurement measurement) {
        if (convexity.isDoubtful() && new NegativeCurvature(data, measured, tolerance, workspace).findsLowerPoint()) {
            measurement.reportExcess(Double.MAX_VALUE);
            measurement.conclude(
                    Status.NOT_MONOTONE, "P is not positive semidefinite: the objective falls from a stationary point");
        }
    }

    private static void report(OptimalityTest test, double excess, Measurement measurement) {
        measurement.reportObjective(test.objective());
        measurement.reportResidual(test.residual(), test.target());
        measurement.reportExcess(Math.max(test.shortfall(), excess));
    }

    private OptimalityTest restore(double[] reducedPoint) {
        Objects.requireNonNull(postsolve).restorePoint(reducedPoint, restored.point);
        return testRestored();
    }

    private OptimalityTest testRestored() {
        restored.evaluate(data);
        restoredTest.apply(data, restored);
        return restoredTest;
    }

    private boolean isPresolved() {
        return attempt != null && attempt.equals(onPresolved);
    }

    private Attempt originalAttempt() {
        onOriginal = attemptOn(data, onOriginal);
        return onOriginal;
    }

    /** Returns null if presolve removes nothing. An update that leaves the same pattern keeps the work arrays. */
    private @Nullable Attempt presolvedAttempt() {
        if (!data.equals(presolvedFrom)) {
            presolvedFrom = null;
            long started = presolving.start();
            Presolved presolved =
                    convexity.isUnknown() ? null : Presolve.of(data, tolerance.relative(), workspace.team());
            presolving.stop(started);
            postsolve = presolved == null ? null : new Postsolve(data, presolved, tolerance);
            presolvedFrom = data;
        }
        if (postsolve == null) {
            return null;
        }
        onPresolved = attemptOn(postsolve.presolved.program(), onPresolved);
        reduced = monitored ? new double[onPresolved.program.size] : reduced;
        return onPresolved;
    }

    private Attempt attemptOn(ProgramData program, @Nullable Attempt last) {
        if (last != null && last.program.fits(program)) {
            last.program.update(program);
            return last;
        }
        ScaledProgram scaled = new ScaledProgram(program);
        ProgramMethod stepper = method.equals("auto")
                ? new MethodSelection(scaled, tolerance, mostFlops, workspace)
                : new Splitting(method, scaled, workspace);
        return new Attempt(scaled, stepper, tolerance);
    }

    private void clampVariables() {
        for (int j = 0; j < x.length; j++) {
            x[j] = data.bounds.clamp(j, x[j]);
        }
    }
}
