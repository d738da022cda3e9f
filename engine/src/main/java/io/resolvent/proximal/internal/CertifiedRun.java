package io.resolvent.proximal.internal;

import io.resolvent.kernels.internal.team.StoppedException;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.proximal.Certificate;
import io.resolvent.solve.Status;
import io.resolvent.solve.internal.Driver;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import java.util.Map;

/**
 * Any {@link Step} as the driver wants it: with its ergodic mean, its best triple, and a {@link StoppingRule}. The caller's arrays are written once, at the end, with
 * a point that was certified; if there is none they stay as they were.
 */
public final class CertifiedRun implements Iteration {
    private static final int DEFAULT_MAX_ITERATIONS = 1_000_000;

    private final RunPolicy policy;
    private final Step step;
    private final boolean ergodic;

    private final Divergence divergence;
    private final boolean monitored;
    private final VectorOps vectors;
    private final ErgodicMean average;
    private final Triple keptPointwise;
    private final Triple keptMean;
    private double[][] blocks = {};
    private Triple latest;
    private double residual;
    private double leastResidual;
    private int steps;
    private int lastAveraged;
    private boolean failed;
    private boolean acceptable;
    private boolean interrupted;
    private boolean kept;

    /** Tests every iteration against the tolerances of the settings. */
    public CertifiedRun(String name, Step step, Certificate.Kind stopsOn, Driver driver) {
        this(
                new RunPolicy.Fixed(
                        name,
                        new ToleranceRule(driver.settings(), driver.workspace().vectors())),
                step,
                stopsOn,
                driver);
    }

    public CertifiedRun(RunPolicy policy, Step step, Certificate.Kind stopsOn, Driver driver) {
        this.policy = policy;
        this.step = step;

        ergodic = stopsOn == Certificate.Kind.ERGODIC;
        monitored = driver.settings().monitor().isPresent();
        vectors = driver.workspace().vectors();
        divergence = new Divergence(vectors, step.sizes());
        average = new ErgodicMean(vectors, step.sizes());
        keptPointwise = new Triple(step.sizes());
        keptMean = ergodic ? new Triple(step.sizes()) : average.mean();
        latest = keptPointwise;
    }

    /** Takes the arrays of the next solve: the start on entry, the answer on return. */
    public CertifiedRun on(double[]... startAndAnswer) {
        blocks = startAndAnswer;
        return this;
    }

    /** Returns a certificate of the last solve. The kind that it stopped on is that of the point returned. */
    public Certificate certificate(Certificate.Kind kind) {
        if (!kept) {
            throw new IllegalStateException("there is no certificate before a solve has completed an iteration");
        }
        return new CertifiedTriple(kind == Certificate.Kind.ERGODIC ? keptMean : keptPointwise);
    }

    @Override
    public String name() {
        return policy.name();
    }

    @Override
    public int defaultMaxIterations() {
        return DEFAULT_MAX_ITERATIONS;
    }

    @Override
    public void start() {
        steps = lastAveraged = 0;
        leastResidual = Double.POSITIVE_INFINITY;
        failed = kept = acceptable = interrupted = false;
        average.clear();
        divergence.start();
        step.start(blocks);
        policy.rule().start();
    }

    @Override
    public void step() {
        try {
            failed = !step.advance();
        } catch (StoppedException stopped) {
            if (!acceptable || ergodic) {
                throw stopped;
            }
            // The solve was only going on for more accuracy, so the limit leaves the kept point solved.
            interrupted = true;
        }
        steps++;
    }

    @Override
    public void measure(Measurement measurement) {
        boolean judged = steps > 0 && (policy.schedule().isDue() || measurement.isRequired());
        if (!failed && (judged || (steps > 0 && monitored))) {
            latest = interrupted ? keptPointwise : step.certify();
            residual = latest.residual(vectors);
            measurement.reportStepSize(latest.stepSize);
            if (judged) {
                failed = !Double.isFinite(residual) || !(interrupted || addToMean());
            } else {
                // Shown to the monitor only, which must not change where the solve ends.
                measurement.reportResidual(residual, policy.rule().target());
                measurement.reportExcess(Double.POSITIVE_INFINITY);
            }
        }
        if (failed) {
            giveUp(measurement, "no finite step passes the relative-error test");
        } else if (judged) {
            judge(measurement);
        }
    }

    /** A method that is tested now and then has no use for a mean of all, so it gives one triple as its iterations double. */
    private boolean addToMean() {
        if (steps > lastAveraged + 1 && steps < 2L * lastAveraged) {
            return true;
        }
        lastAveraged = steps;
        return average.add(latest);
    }

    private void judge(Measurement measurement) {
        StoppingRule rule = policy.rule();
        TestSchedule schedule = policy.schedule();
        Triple tested = latest;
        double certified = residual;
        if (ergodic) {
            if (residual < leastResidual) {
                leastResidual = residual;
                keptPointwise.set(vectors, latest);
            }
            tested = average.mean();
            tested.stepSize = latest.stepSize;
            certified = tested.residual(vectors);
        }
        double shortfall = rule.judge(tested, certified, schedule.effort(steps), measurement);
        schedule.review(shortfall);
        acceptable = shortfall <= 1;
        String reason = rule.isLostInRounding()
                ? divergence.explainRounding(latest)
                : divergence.review(latest, residual, shortfall, steps);
        if (reason != null) {
            giveUp(measurement, reason);
        }
    }

    private void giveUp(Measurement measurement, String reason) {
        if (average.contradictsMonotonicity()) {
            measurement.conclude(Status.NOT_MONOTONE, "the operator took values that no monotone one can take");
        } else {
            measurement.conclude(Status.NUMERICAL_FAILURE, reason);
        }
    }

    @Override
    public void keep() {
        if (ergodic) {
            keptMean.set(vectors, average.mean());
        } else {
            keptPointwise.set(vectors, latest);
        }
        kept = true;
    }

    @Override
    public void finish() {
        step.extract(ergodic ? keptMean.point : keptPointwise.point, blocks);
    }

    @Override
    public void describe(Map<String, String> details) {
        step.describe(details);
    }
}
