package io.resolvent.equations.internal;

import io.resolvent.newton.Iterate;
import io.resolvent.newton.SystemMethod;
import io.resolvent.solve.Settings;
import io.resolvent.solve.Status;
import io.resolvent.solve.internal.Iteration;
import io.resolvent.solve.internal.Measurement;
import io.resolvent.solve.internal.Stagnation;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs any method for a {@link Problem}, and gives its verdicts: the stopping test, and why a solve has failed. */
public final class EquationIteration implements Iteration {
    /** A residual counts as progress if it is below this share of the last one that did. */
    private static final double PROGRESS = 0.999;

    /** Rounding is suspected after this many iterations that do not halve the residual, and then each time they double. */
    private static final int STEPS_IN_NOISE = 4;

    private final Problem problem;
    private final SystemMethod method;
    private final StoppingTest test;
    private final Iterate best;
    private @Nullable Infeasibility infeasibility;
    private double[] answer = {};
    private final Stagnation progress = new Stagnation(PROGRESS);
    private final Stagnation halving = new Stagnation(0.5);
    private int idle;
    private boolean stuck;
    private boolean infeasible;

    public EquationIteration(Problem problem, Settings settings, SystemMethod method) {
        this.problem = problem;
        this.method = method;
        test = new StoppingTest(problem, settings);
        best = new Iterate(problem.size);
    }

    /** Points the next solve at the caller's array, which holds the start and gets the answer. */
    public Iteration from(double[] z) {
        answer = z;
        return this;
    }

    /** Returns the proof that the last solve found of there being no solution. */
    public Optional<double[]> certificate() {
        return Optional.ofNullable(infeasible ? infeasibility : null).map(Infeasibility::certificate);
    }

    @Override
    public void start() {
        stuck = infeasible = false;
        progress.reset();
        halving.reset();
        problem.watch.reset();
        // A limit may end the solve before any point is kept.
        problem.project(answer, answer);
        problem.vectors.copy(answer, best.point);
        problem.target = problem.tolerance = test.start();
        method.start(answer);
    }

    @Override
    public void step() {
        stuck = !method.advance();
    }

    @Override
    public void measure(Measurement measurement) {
        Iterate candidate = method.candidate();
        measurement.reportResidual(candidate.residual, problem.tolerance);
        measurement.reportStepSize(method.stepSize());
        if (measurement.iteration() == 0 && !Double.isFinite(candidate.residual)) {
            measurement.conclude(Status.NUMERICAL_FAILURE, "F has no finite value at the start");
            return;
        }
        boolean passes = passesTest(measurement, candidate) || passesByRounding(measurement, candidate);
        boolean doubted = passes ? problem.system.isLinear() && test.missesARow(candidate) : stuck || isAdrift();
        if (doubted && isProvedInfeasible(candidate)) {
            measurement.reportResidual(best.residual, problem.tolerance);
            measurement.reportExcess(Double.POSITIVE_INFINITY);
            measurement.conclude(Status.INFEASIBLE, "there is no solution: a combination of the rows can never be met");
        } else if (stuck && !passes) {
            explainFailure(measurement, candidate);
        }
    }

    private boolean passesTest(Measurement measurement, Iterate candidate) {
        problem.unmetNorm = candidate.residual;
        if (candidate.residual > problem.tolerance) {
            return false;
        }
        double excess = test.excess(candidate);
        if (excess > 1) {
            // Kept just above 1, so as not to rank the point behind those whose entries were never looked at.
            measurement.reportExcess(1.001 - 0.0009 / Math.cbrt(excess));
            problem.unmetNorm = problem.vectors.norm(problem.unmet);
            problem.target = candidate.residual / excess;
        }
        return excess <= 1;
    }

    /** Notes a lack of progress, and asks whether rounding is its cause. A start is asked too: it may be an answer. */
    private boolean passesByRounding(Measurement measurement, Iterate candidate) {
        stuck |= progress.observe(problem.unmetNorm) >= method.patience();
        idle = halving.observe(problem.unmetNorm);
        boolean suspect = stuck || (idle >= STEPS_IN_NOISE && Integer.bitCount(idle) == 1);
        if (!test.acceptsRounding()) {
            stuck |= suspect && idle > STEPS_IN_NOISE && test.isDownToRounding(candidate);
            return false;
        }
        if (!((suspect || measurement.iteration() == 0) && test.isDownToRounding(candidate))) {
            return false;
        }
        measurement.reportResidual(candidate.residual, candidate.residual);
        measurement.explainSolved("the residual is above the default tolerance, but down to the rounding error of F");
        return true;
    }

    /** Iterates on their way to infinity show their direction best before rounding has taken over. */
    private boolean isAdrift() {
        return Integer.bitCount(idle) == 1 && method instanceof AutomaticMethod automatic && automatic.isFarOut();
    }

    private boolean isProvedInfeasible(Iterate last) {
        if (problem.system.isLinear()) {
            infeasibility = infeasibility == null ? new Infeasibility(problem) : infeasibility;
            if (infeasibility.prove(last.point)) {
                infeasibility.lowerResidual(best);
                infeasible = true;
            }
        }
        return infeasible;
    }

    private void explainFailure(Measurement measurement, Iterate last) {
        Optional<String> evidence = problem.watch.evidence();
        if (test.isDownToRounding(last)) {
            measurement.conclude(
                    Status.NUMERICAL_FAILURE,
                    "the residual is down to the rounding error of F: no solution can be found to this tolerance");
        } else if (evidence.isPresent()) {
            measurement.conclude(
                    Status.NOT_MONOTONE, "no solution was found, and F is not monotone: " + evidence.get());
        } else {
            measurement.conclude(
                    Status.NUMERICAL_FAILURE,
                    "the residual has stopped falling: there may be no solution within the tolerance");
        }
    }

    @Override
    public void keep() {
        if (!infeasible) {
            problem.vectors.copy(method.candidate().point, best.point);
        }
    }

    @Override
    public void finish() {
        System.arraycopy(best.point, 0, answer, 0, answer.length);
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
    public void describe(Map<String, String> details) {
        method.describe(details);
    }
}
