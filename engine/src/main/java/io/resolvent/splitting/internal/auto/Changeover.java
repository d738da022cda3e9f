package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.linear.internal.direct.DirectSolver;
import io.resolvent.linear.internal.direct.SaddleSystem;
import io.resolvent.operator.internal.Structure;
import io.resolvent.splitting.SubproblemSolver;
import io.resolvent.splitting.internal.Trend;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between products only and factorising, from predicted and counted work, in entries of a matrix read.
 *
 * <p>Products need no set-up, so they go first. When their rate predicts a long solve, the linear system is analysed. It is
 * factorised once a share of its predicted cost has been spent and more than that cost is left, which bounds the loss
 * whichever way the guess was wrong. From then on the method with the better rate runs, for turns that double.
 */
final class Changeover {
    /** An analysis costs about as much as this many steps with products, and no factorised solve less than twice that. */
    private static final double ANALYSIS_STEPS = 128;

    private static final double SHARE_SPENT_FIRST = 0.2;

    /** An analysis gives up on a factor that is not due within this multiple of the work so far, and is repeated then. */
    private static final double HORIZON = 16;

    /** A factorised solve gets this multiple of its predicted cost before it is judged. */
    private static final double FIRST_TURN = 4;

    private final BoundProblem problem;
    private final SubproblemSolver choice;
    private final RestartedMethod products;
    private final Trend trend = new Trend();
    private SaddleSystem.@Nullable Pattern pattern;
    private @Nullable AcceleratedDouglasRachford factored;

    /** The problem before an update, until this one has a factor of its own. */
    private @Nullable AcceleratedDouglasRachford earlierFactored;

    private PrimalDualMethod running;
    private Reason reason = Reason.FAST;
    private double work;
    private double nextAnalysis;
    private double turnStart;
    private double turnEnd;
    private double otherRate;
    private int changes;

    /** Why the next review is to start factorising. */
    private @Nullable Reason pending;

    private enum Reason {
        FAST("products converged at a rate that no factorisation would repay"),
        COSTLY("a factorised solve was predicted to cost more"),
        TOO_LARGE("the factor would not fit in memory"),
        NO_MATRIX("the linear map has no stored matrix"),
        ASKED("the subproblem solver was set"),
        SLOW("products were predicted to cost more than a factorised solve"),
        RATE("it had the better rate for its work"),
        INHERITED("the last solve ended with it");

        final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    Changeover(BoundProblem problem, SubproblemSolver choice) {
        this.problem = problem;
        this.choice = choice;
        products = RestartedMethod.on(problem);
        running = products;
    }

    PrimalDualMethod running() {
        return running;
    }

    boolean isFactorising() {
        return running != products;
    }

    double work() {
        return work;
    }

    /** Starts from the problem's point: afresh, or with the method and metrics that a like problem ended with. */
    void start(@Nullable Changeover earlier) {
        work = 0;
        nextAnalysis = 0;
        changes = 0;
        otherRate = Double.NaN;
        turnEnd = 0;
        reason = Structure.matrix(problem.form.map()) == null
                ? Reason.NO_MATRIX
                : choice == SubproblemSolver.AUTO ? Reason.FAST : Reason.ASKED;
        products.forget();
        pending = null;
        if (earlier == null || earlier.work == 0 || !problem.isLike(earlier.problem)) {
            begin(products);
            return;
        }
        products.inherit(earlier.products);
        earlierFactored = earlier.factored;
        begin(products);
        if (earlier.factored != null && earlier.isFactorising() && reason != Reason.NO_MATRIX && fits()) {
            factored().inherit(earlier.factored);
            changeTo(factored(), Reason.INHERITED);
        }
    }

    void step() {
        work += running.step();
    }

    /** Takes the error of a tested point, over what is allowed. */
    void record(double shortfall) {
        trend.add(work - turnStart, shortfall);
    }

    /** Returns the work in which the running method's rate would end the solve. */
    double workLeft() {
        return trend.workTo(1);
    }

    /** Changes over if the errors so far call for it. */
    void review() {
        if (reason == Reason.NO_MATRIX || choice == SubproblemSolver.ITERATIVE || work < turnEnd) {
            return;
        }
        if (pending != null) {
            changeTo(factored(), pending);
            pending = null;
        } else if (choice == SubproblemSolver.FACTORIZATION) {
            if (!isFactorising() && products.isCalibrated() && fits()) {
                scheduleFactorising(Reason.ASKED);
            }
        } else if (changes == 0) {
            considerFactorising();
        } else if (workLeft() > work && !(trend.rate() > otherRate)) {
            changeTo(isFactorising() ? products : factored(), Reason.RATE);
        }
    }

    private void considerFactorising() {
        double analysis = ANALYSIS_STEPS * problem.productWork;
        double left = workLeft();
        if (work < Math.max(analysis, nextAnalysis) || left < 3 * analysis) {
            return;
        }
        if (pattern == null) {
            pattern = analyse(AcceleratedDouglasRachford.Cost.mostFlops(HORIZON * work / SHARE_SPENT_FIRST));
            nextAnalysis = pattern == null ? HORIZON * work : 0;
        }
        reason = reason == Reason.TOO_LARGE ? reason : Reason.COSTLY;
        if (pattern == null || !fits()) {
            return;
        }
        double cost = cost();
        if (work >= SHARE_SPENT_FIRST * cost && (trend.sublinearWorkTo(1) > cost || work > cost)) {
            scheduleFactorising(Reason.SLOW);
        }
    }

    /** The products until the next review show which bounds are active, which spares the first factorisations. */
    private void scheduleFactorising(Reason why) {
        products.dropAdaptedPreconditioner();
        factored().watch();
        pending = why;
    }

    private void changeTo(PrimalDualMethod method, Reason why) {
        otherRate = trend.rate();
        turnEnd = work + Math.max(work, FIRST_TURN * cost());
        reason = why;
        changes++;
        begin(method);
    }

    private void begin(PrimalDualMethod method) {
        running = method;
        turnStart = work;
        trend.clear();
        method.start();
    }

    private boolean fits() {
        if (reason != Reason.TOO_LARGE
                && !DirectSolver.fits(problem.workspace, pattern().analysis(), problem.isSymmetric())) {
            reason = Reason.TOO_LARGE;
        }
        return reason != Reason.TOO_LARGE;
    }

    private double cost() {
        return AcceleratedDouglasRachford.Cost.of(pattern(), problem).solve();
    }

    private SaddleSystem.Pattern pattern() {
        if (pattern == null) {
            pattern = Objects.requireNonNull(analyse(Double.POSITIVE_INFINITY));
        }
        return pattern;
    }

    private SaddleSystem.@Nullable Pattern analyse(double mostFlops) {
        int n = problem.primal.size();
        CsrMatrix curvature = Objects.requireNonNullElseGet(
                problem.form.curvature(), () -> CsrMatrix.builder(n, n).build());
        CsrMatrix coupling = Objects.requireNonNull(Structure.matrix(problem.form.map()));
        return problem.binder
                .matrices()
                .analyseWithin(mostFlops, curvature, coupling)
                .orElse(null);
    }

    private AcceleratedDouglasRachford factored() {
        if (factored == null) {
            factored = new AcceleratedDouglasRachford(problem, pattern(), earlierFactored);
            earlierFactored = null;
        }
        return factored;
    }

    void describe(Map<String, String> details) {
        String why = pending == null ? reason.text : "the solve ended just before a factorisation";
        details.put("choice", (isFactorising() ? "factorising: " : "products only: ") + why);
        details.put("changeovers", Integer.toString(changes));
        details.put("work in product steps", Long.toString(Math.round(work / problem.productWork)));
        if (pattern != null && reason != Reason.FAST) {
            details.put("predicted for a factorised solve", Long.toString(Math.round(cost() / problem.productWork)));
        }
        running.describe(details);
    }
}
