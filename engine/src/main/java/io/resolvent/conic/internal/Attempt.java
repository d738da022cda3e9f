package io.resolvent.conic.internal;

import io.resolvent.conic.internal.method.ProgramMethod;
import io.resolvent.conic.internal.program.Goal;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.conic.internal.verdict.Candidate;
import io.resolvent.conic.internal.verdict.FarkasCertificate;
import io.resolvent.conic.internal.verdict.InfeasibilityCertificate;
import io.resolvent.conic.internal.verdict.OptimalityTest;
import io.resolvent.conic.internal.verdict.RayCertificate;
import io.resolvent.conic.internal.verdict.Repair;
import io.resolvent.conic.internal.verdict.Tolerance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One method at work on one program, the user's or its presolved form: it judges the method's points, by the stopping
 * test and as certificates, and chooses the {@link Goal}.
 *
 * <p>The stopping test can pass far from the optimal value, so a point is the answer only once the method's own error
 * bound agrees. A ray is a verdict only once a feasible point is known. When a Newton method stalls, it first repeats its
 * goal in doubled precision; then a point that passed is taken, or it looks for a certificate of each kind; and last it
 * widens the rows, in case they are inconsistent by less than the tolerance.
 */
final class Attempt {
    private static final int FIRST_ORDER_INTERVAL = 20;

    /** A method that can get no further may be this many times short of its own bound. */
    private static final double GOOD_ENOUGH = 100;

    /** The first and the last widening, as multiples of the least margin of a certificate. The last leaves that to any. */
    private static final double LEAST_WIDENING = 0.01;

    private static final double GREATEST_WIDENING = 1.1;

    /** A widening is this many times the last one, and at least twice the margin of a thin certificate. */
    private static final double WIDER = 5;

    final ScaledProgram program;
    final ProgramMethod method;
    final OptimalityTest test;

    /** The point last judged, in the program's own units, and the one before it. */
    Candidate current;

    Candidate previous;

    private final Tolerance tolerance;
    private final FarkasCertificate infeasibility;
    private final FarkasCertificate ray;

    /** The point that passed the stopping test with the method's least error. */
    private final double[] incumbent;

    private final double[] work;
    private double incumbentError;
    private double excess;
    private int steps;
    /** The share of its terms that each row is widened by. */
    private double widening;

    private boolean stalled;
    private boolean restarts;
    private boolean feasible;
    private boolean hasRay;
    /** The {@code x} that violated the rows least, followed by the rows' terms there. */
    private final double[] leastInfeasible;

    private double leastInfeasibility;

    Attempt(ScaledProgram program, ProgramMethod method, Tolerance tolerance) {
        this.program = program;
        this.method = method;
        this.tolerance = tolerance;
        ProgramData data = program.original();
        test = new OptimalityTest(data, program.units, tolerance);
        infeasibility = new InfeasibilityCertificate(data, program.units, tolerance);
        ray = new RayCertificate(data, program.units);
        current = new Candidate(data);
        previous = new Candidate(data);
        incumbent = new double[program.size];
        work = new double[program.size];
        leastInfeasible = new double[program.size];
    }

    /** Starts from a point in the program's own units, or from zeros, and makes that the current one. */
    void start(double @Nullable [] point) {
        infeasibility.start(program.original());
        ray.start(program.original());
        program.aimAt(Goal.OPTIMUM);
        incumbentError = leastInfeasibility = Double.POSITIVE_INFINITY;
        widening = 0;
        feasible = hasRay = false;
        excess = 0;
        method.reset();
        if (point == null) {
            Arrays.fill(work, 0);
        } else {
            System.arraycopy(point, 0, work, 0, work.length);
        }
        System.arraycopy(work, 0, current.point, 0, work.length);
        program.toScaled(work);
        startMethod();
        testCurrent();
    }

    void step() {
        if (restarts) {
            Arrays.fill(work, 0);
            startMethod();
        }
        stalled = !method.advance();
        steps++;
    }

    /** Returns whether the method has a point to read, even if it was stopped in the middle of its next step. */
    boolean isBetweenSteps() {
        return steps > 0 && !method.isFirstOrder();
    }

    boolean hasStalled() {
        return stalled;
    }

    /** Writes the method's point, in the program's own units. */
    void read(double[] point) {
        method.read(point);
        program.toOriginal(point);
    }

    /** Returns how far the current point is from being the answer; up to 1 is near enough. */
    double shortfall() {
        return Math.max(test.shortfall(), excess);
    }

    /** Returns the certificate or the ray that was found. */
    FarkasCertificate proof(Finding finding) {
        return finding == Finding.INFEASIBLE ? infeasibility : ray;
    }

    /** Judges the point after a step, if that is worth its cost or is required. */
    Finding judge(boolean required) {
        boolean due = method.isFirstOrder() ? steps % FIRST_ORDER_INTERVAL == 0 : method.isPromising();
        if (!(due || stalled || required)) {
            return Finding.UNJUDGED;
        }
        Candidate spare = previous;
        previous = current;
        current = spare;
        read(current.point);

        testCurrent();

        double error = method.error();
        excess = program.goal() == Goal.OPTIMUM ? error : Double.POSITIVE_INFINITY;
        if (shortfall() <= 1 || (widening > 0 && excess <= 1 && test.isBelowDual() && closesGap())) {
            return Finding.OPTIMUM;
        }
        if (test.shortfall() <= 1 && excess < incumbentError && method.objectiveError() <= GOOD_ENOUGH) {
            incumbentError = excess;
            System.arraycopy(current.point, 0, incumbent, 0, incumbent.length);
        }
        if (program.goal() != Goal.RAY && widening == 0 && test.infeasibility() < leastInfeasibility) {
            leastInfeasibility = test.infeasibility();
            for (int k = 0; k < program.size; k++) {
                leastInfeasible[k] =
                        k < program.variables ? current.point[k] : Math.min(current.terms[k], test.primalScale());
            }
        }
        previous.turnIntoStepTo(current);
        if (program.goal() != Goal.RAY && proves(infeasibility)) {
            return Finding.INFEASIBLE;
        }
        if (program.goal() == Goal.FEASIBILITY) {
            feasible = test.infeasibility() <= 1 && error <= 1;
        } else if (!hasRay && proves(ray)) {
            hasRay = true;
            return feasible ? Finding.UNBOUNDED : restartFor(Goal.FEASIBILITY);
        }
        if (feasible && program.goal() == Goal.FEASIBILITY) {
            return hasRay ? Finding.UNBOUNDED : moveOn();
        }
        return stalled || Double.isNaN(test.residual()) ? recover() : Finding.POINT;
    }

    private void startMethod() {
        stalled = restarts = false;
        steps = 0;
        method.start(work);
    }

    private void testCurrent() {
        current.evaluate(program.original());
        test.apply(program.original(), current);
    }

    /**
     * The optimum of the widened rows undercuts the dual objective of the true ones. So bisection moves its
     * {@code x} towards the least infeasible one until the gap closes. If that fails, the current point is restored.
     */
    private boolean closesGap() {
        System.arraycopy(current.point, 0, work, 0, work.length);
        double share = 0;
        for (double width = 0.5; test.shortfall() > 1 && width > Math.ulp(1.0); width /= 2) {
            share += test.isBelowDual() ? width : -width;
            moveBetween(share);
        }
        if (test.shortfall() <= 1) {
            return true;
        }
        moveBetween(0);
        return false;
    }

    private void moveBetween(double share) {
        for (int j = 0; j < program.variables; j++) {
            current.point[j] = work[j] + share * (leastInfeasible[j] - work[j]);
        }
        testCurrent();
    }

    private boolean proves(FarkasCertificate certificate) {
        Repair repair = method.repair();
        return certificate.isFoundIn(previous, current.point, repair)
                || certificate.isFoundIn(current, current.point, repair);
    }

    private Finding recover() {
        if (method.isFirstOrder()) {
            return Finding.EXHAUSTED;
        }
        if (infeasibility.thinMargin() > 0) {
            return widen();
        }
        if (method.raisePrecision()) {
            restarts = true;
            return Finding.POINT;
        }
        return incumbentError <= GOOD_ENOUGH ? takeIncumbent() : moveOn();
    }

    /** Chooses what follows a goal that brought no verdict. */
    private Finding moveOn() {
        Goal goal = program.goal();
        if (goal == Goal.OPTIMUM && widening == 0) {
            return restartFor(Goal.FEASIBILITY);
        }
        if (goal == Goal.FEASIBILITY && widening == 0 && !hasRay) {
            return restartFor(Goal.RAY);
        }
        return widen();
    }

    private Finding widen() {
        if (!hasRay && incumbentError < Double.POSITIVE_INFINITY) {
            return takeIncumbent();
        }
        double margin = InfeasibilityCertificate.smallestMargin(tolerance);
        if (widening == GREATEST_WIDENING * margin
                || leastInfeasibility == Double.POSITIVE_INFINITY
                || (feasible && infeasibility.thinMargin() == 0 && widening > 0)) {
            return leastInfeasibility > 1 && infeasibility.settlesForThin() ? Finding.INFEASIBLE : Finding.EXHAUSTED;
        }
        double wanted = Math.max(LEAST_WIDENING * margin, Math.max(WIDER * widening, 2 * infeasibility.thinMargin()));
        widening = Math.min(wanted, GREATEST_WIDENING * margin);
        return restartFor(hasRay ? Goal.FEASIBILITY : Goal.OPTIMUM);
    }

    private Finding restartFor(Goal goal) {
        program.aimAt(goal);
        if (widening > 0) {
            program.widen(widening, leastInfeasible);
        }
        restarts = true;
        return Finding.POINT;
    }

    private Finding takeIncumbent() {
        System.arraycopy(incumbent, 0, current.point, 0, incumbent.length);
        testCurrent();
        incumbentError = Double.POSITIVE_INFINITY;
        excess = 0;
        return Finding.OPTIMUM;
    }
}
