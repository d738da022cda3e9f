package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.direct.Analysis;
import io.resolvent.kernels.internal.direct.Factorization;
import io.resolvent.kernels.internal.direct.PivotRule;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.linear.internal.direct.DirectSolver;
import io.resolvent.linear.internal.direct.SaddleSystem;
import io.resolvent.operator.internal.Arguments;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Douglas and Rachford's splitting of {@code B} from {@code S}, in a diagonal metric {@code R} that a {@link SecantMetric}
 * adapts, with {@link Anderson}'s acceleration:
 *
 * <pre>
 * z = resolvent at w,   v = R (w − z) + S z + q
 * w ← w − ρ (R + S)⁻¹ v
 * </pre>
 *
 * <p>The linear system is factorised for each metric. Its right-hand side is the residual, so the errors of the factor shrink
 * with that and need no refinement, and the certificate is free.
 */
final class AcceleratedDouglasRachford implements PrimalDualMethod {
    private static final double RELAXATION = 1.6;

    /** The metric starts at this share of what explicit steps need, and its level stays above the least. */
    private static final double FIRST_LEVEL = 0.3;

    private static final double LEAST_LEVEL = 1e-2;
    private static final double WEIGHT_RANGE = 1e14;

    /** The metric is reviewed after windows of steps. They lengthen, so that in the end it is as good as fixed. */
    private static final double FIRST_WINDOW = 15;

    private static final double WINDOW_GROWTH = 1.12;

    /** A window costs at least this share of a factorisation. */
    private static final double WINDOW_SHARE = 0.3;

    /** The most by which a review moves an entry of the metric. The first, after many products, is trusted further. */
    private static final double MOST_CHANGE = 10;

    private static final double FIRST_CHANGE = 100;

    /** A metric that has divided the residual by this much in the second half of a window is kept. */
    private static final double GOOD_PROGRESS = 3;

    /** What a factorisation and a step cost, in entries of a matrix read. */
    record Cost(double factorisation, double step) {
        private static final double FLOPS_PER_ENTRY = 20;

        /** What a solve usually takes. */
        private static final int FACTORISATIONS = 6;

        private static final int STEPS = 120;

        static Cost of(SaddleSystem.Pattern pattern, BoundProblem problem) {
            Analysis analysis = pattern.analysis();
            double entries = analysis.factorEntries();
            double oneTriangle = analysis.ldlFlops() / FLOPS_PER_ENTRY + 8 * entries;
            return new Cost(
                    (problem.isSymmetric() ? 1 : 2) * oneTriangle + 50.0 * analysis.size(),
                    problem.productWork + 2 * entries + 25.0 * analysis.size());
        }

        /** Bounds the operations of one factorisation in a solve of this cost. */
        static double mostFlops(double solve) {
            return solve * FLOPS_PER_ENTRY / FACTORISATIONS;
        }

        double solve() {
            return FACTORISATIONS * factorisation + STEPS * step;
        }
    }

    private final BoundProblem problem;
    private final VectorOps vectors;
    private final SaddleSystem.Pattern pattern;
    private final Cost cost;
    private final Anderson anderson;
    private final SecantMetric primal;
    private final SecantMetric dual;
    private final DirectSolver solver;

    /** The diagonal of the factor, with NaN in front while there is none. */
    private final double[] factoredShift;

    private final double[] state;
    private final double[] move;
    private final double[] metric;
    private double weight;
    private boolean watching;
    private double level;
    private boolean begun;
    private boolean metricIsNew;
    private double window;
    private int remaining;
    private double halfwayResidual;

    /** Sets up, and takes over the factor of an earlier problem if that has the same matrices. */
    AcceleratedDouglasRachford(
            BoundProblem problem, SaddleSystem.Pattern pattern, @Nullable AcceleratedDouglasRachford earlier) {
        this.problem = problem;
        this.pattern = pattern;
        vectors = problem.vectors;
        cost = Cost.of(pattern, problem);
        int size = pattern.matrix().rows();
        if (earlier != null && earlier.pattern.matrix().equals(pattern.matrix())) {
            solver = earlier.solver;
            factoredShift = earlier.factoredShift;
        } else {
            solver = solver(pattern, problem.isSymmetric(), problem.workspace);
            factoredShift = Arguments.filled(size, Double.NaN);
        }
        anderson = new Anderson(problem.workspace, size);
        primal = new SecantMetric(problem.primal, vectors);
        dual = new SecantMetric(problem.dual, vectors);
        state = new double[size];
        move = new double[size];
        metric = new double[size];
    }

    private static DirectSolver solver(SaddleSystem.Pattern pattern, boolean symmetric, Workspace workspace) {
        byte[] signs = new byte[pattern.matrix().rows()];
        Arrays.fill(signs, (byte) -1);
        Arrays.fill(signs, 0, pattern.variables(), (byte) 1);
        Factorization factorization = symmetric
                ? Factorization.quasiDefinite(pattern.analysis(), signs, workspace)
                : Factorization.lu(pattern.analysis(), workspace);
        factorization.setPivotRule(PivotRule.relative(1e-15, 1e-8));
        return new DirectSolver(workspace, pattern.matrix(), pattern.analysis(), factorization, 1);
    }

    @Override
    public String name() {
        return "anderson-douglas-rachford";
    }

    /** Begins anew from the problem's metric, and from a secant that another method draws until the next start. */
    void watch() {
        solver.resetCounts();
        primal.adopt();
        dual.adopt();
        weight = 1;
        level = FIRST_LEVEL;
        watching = true;
    }

    /** Takes over the metric that has been adapted on a like problem. */
    void inherit(AcceleratedDouglasRachford other) {
        solver.resetCounts();
        primal.inherit(other.primal);
        dual.inherit(other.dual);
        weight = other.weight;
        level = other.level;
    }

    @Override
    public void start() {
        if (watching) {
            primal.review(FIRST_CHANGE);
            dual.review(FIRST_CHANGE);
            watching = false;
        }
        window = Math.max(FIRST_WINDOW, WINDOW_SHARE * cost.factorisation / cost.step);
        remaining = (int) window;
        begun = false;

        // The elements that would make the point a solution.
        BoundProblem.Block x = problem.primal;
        problem.multiply(x.point, problem.dual.point, x.element, problem.dual.element, x.residual);
        vectors.scale(-1, x.element, x.element);
        changeMetric();
    }

    @Override
    public double step() {
        double work = cost.step;
        if (begun) {
            if (--remaining == 0) {
                review();
            } else if (remaining == (int) window / 2) {
                halfwayResidual = residual();
            }
            work += metricIsNew ? factor() : 0;
            gather(problem.primal.residual, problem.dual.residual, move);
            solver.solve(move, move);
            vectors.scale(-RELAXATION, move, move);
            anderson.advance(state, move, metric);
        }
        resolve(problem.primal, 0);
        resolve(problem.dual, problem.primal.size());
        problem.certify();
        if (!begun) {
            begun = true;

            beginWindow();
        }
        return work;
    }

    /** A large factor marks a coordinate at a bound, where the operator takes any value, however it was rounded. */
    @Override
    public double weightedSize() {
        return level * Math.hypot(weight * primal.baseSize(), dual.baseSize() / weight);
    }

    @Override
    public void describe(Map<String, String> details) {
        solver.describe(details);
    }

    private void resolve(BoundProblem.Block block, int offset) {
        System.arraycopy(state, offset, block.argument, 0, block.size());
        block.resolvent.apply(block.argument, block.point);
    }

    /** The sign of the second block makes the system symmetric where {@code M} is. */
    private static void gather(double[] first, double[] second, double[] whole) {
        System.arraycopy(first, 0, whole, 0, first.length);
        for (int i = 0; i < second.length; i++) {
            whole[first.length + i] = -second[i];
        }
    }

    /** The work is counted even if the factor is at hand, so that what earlier solves left changes no decision. */
    private double factor() {
        double[] shift = move;
        gather(problem.primal.metric, problem.dual.metric, shift);
        if (!Arrays.equals(shift, factoredShift)) {
            factoredShift[0] = Double.NaN;
            solver.factor(shift);
            vectors.copy(shift, factoredShift);
        }
        metricIsNew = false;
        return cost.factorisation;
    }

    private void review() {
        window *= WINDOW_GROWTH;
        remaining = (int) window;
        if (GOOD_PROGRESS * residual() > halfwayResidual && adapt()) {
            changeMetric();
        }

        beginWindow();
    }

    /** Each block's level follows its own secant. A block that has none, as equations have not, goes against the other. */
    private boolean adapt() {
        double x = primal.review(MOST_CHANGE);
        double y = dual.review(MOST_CHANGE);
        if (Double.isNaN(y) && problem.dual.size() > 0) {
            // A lower weight would loosen the equations, whose residual is what lags in the end.
            x = Math.max(x, 1);
        }
        x = !Double.isNaN(x) ? x : Double.isNaN(y) ? 1 : 1 / y;
        y = Double.isNaN(y) ? 1 / x : y;
        double oldWeight = weight;
        double oldLevel = level;
        weight = RestartedMethod.within(WEIGHT_RANGE, weight * Math.sqrt(x / y));
        level = Math.min(Math.max(level * Math.sqrt(x * y), LEAST_LEVEL), 1);
        return primal.hasChanged() || dual.hasChanged() || weight != oldWeight || level != oldLevel;
    }

    private double residual() {
        return Math.sqrt(primal.squaredResidual() + dual.squaredResidual());
    }

    private void beginWindow() {
        primal.remember();
        dual.remember();
    }

    /** The point and its element stay, which moves the state. */
    private void changeMetric() {
        primal.set(level * weight);
        dual.set(level / weight);
        problem.takeMetrics();
        placeState(problem.primal, 0);
        placeState(problem.dual, problem.primal.size());
        anderson.clear();
        metricIsNew = true;
    }

    private void placeState(BoundProblem.Block block, int offset) {
        vectors.multiplyAdd(1, block.steps, block.element, block.point, block.argument);
        System.arraycopy(block.argument, 0, state, offset, block.size());
        System.arraycopy(block.metric, 0, metric, offset, block.size());
    }
}
