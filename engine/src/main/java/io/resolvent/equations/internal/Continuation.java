package io.resolvent.equations.internal;

import io.resolvent.interior.Direction;
import io.resolvent.interior.InteriorPoint;
import io.resolvent.interior.NewtonSystem;
import io.resolvent.interior.Sides;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.newton.Iterate;
import io.resolvent.solve.internal.Box;
import io.resolvent.solve.internal.Stagnation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the regularised central path {@code F(x) + t D (x − a) = multipliers} from an anchor {@code a} as the weight
 * {@code t} falls to zero, with the product of each bound's slack and multiplier in proportion to {@code t D}. For a
 * monotone {@code F} that is one smooth path, and stays one if the rows are scaled. Without bounds it is Tikhonov's.
 *
 * <p>A stage cuts {@code t} by a predictor-corrector step of the {@link InteriorPoint} core, and adds centring steps if
 * {@code F} has curved away from its linear model. A step is damped by the correction that would follow it, as in
 * Deuflhard's natural monotonicity test, and never by a residual: so neither a flat {@code F} nor the scale of a row can
 * mislead it.
 */
final class Continuation implements NewtonSystem {
    /** The first cut of the weight. Each stage of one or two steps makes it three times as deep, up to its cube. */
    private static final double FIRST_CUT = 10;

    /** A stage ends with a step of at least half its length, if the correction after it is this share of it, or of the point. */
    private static final double SETTLED = 0.1;

    /** A stage that takes longer is begun again with a shallower cut, and a path is given ten times as long. */
    private static final int MAX_STAGE_STEPS = 30;

    /** An anchor suits the data if F there is at most this many times what a linear map would give. */
    private static final double LARGEST_NONLINEARITY = 100;

    /** Below this the weight would be lost in the rounding of the Newton matrix, and leave it singular. */
    private static final double LEAST_MATRIX_WEIGHT = 1e-14;

    /** A relative correction this small may be nothing but rounding. */
    private static final double NOISE = 1e-9;

    private final Problem problem;
    private final VectorOps vectors;
    private final ProximalSystem system;
    private final Sides sides;
    private final InteriorPoint core;
    private final Stagnation ending = new Stagnation(0.1);
    private final Iterate current;
    private final Iterate trial;
    private final double[] anchor;

    /** What turns the core's multipliers into the units of their rows. */
    private final double[] units;

    private final double[] work;
    private final double[] correction;

    /** The ratio of μ to the weight: the square of the anchor's distance from the bounds. */
    private double spread;

    /** The weight that the stage began with, that it aims at, and that its steps have reached. */
    private double firstWeight;

    private double weight;
    private double reached;
    private double cut;
    private double correctionSize;
    private int stageSteps;
    private int steps;
    private boolean rounded;

    /** Whether the boundary cut the last step short. Plain centring steps would then jam, where predictors adapt. */
    private boolean blocked;

    Continuation(Problem problem, ProximalSystem system) {
        this.problem = problem;
        this.system = system;
        vectors = problem.vectors;
        int size = problem.size;
        int capacity = problem.bounded ? 2 * size : 0;
        sides = new Sides(size, capacity, problem.workspace);
        core = new InteriorPoint(sides.cone(), this, size, capacity, problem.workspace);
        current = new Iterate(size);
        trial = new Iterate(size);
        anchor = new double[size];
        units = new double[size];
        work = new double[size];
        correction = new double[size];
    }

    Iterate candidate() {
        return rounded ? trial : current;
    }

    double stepSize() {
        return 1 / Math.max(weight, LEAST_MATRIX_WEIGHT);
    }

    /** Anchors a path inside the box, near a point or else near the origin. Returns whether F is finite there. */
    boolean begin(double @Nullable [] near) {
        Arrays.fill(anchor, 0);
        problem.moveInside(near == null ? anchor : near, 1, current.point);
        if (!problem.evaluate(current)) {
            return false;
        }
        problem.system.linearize(current.point, current.value);
        problem.system.jacobian().rowScales(system.scales);
        double radius = problem.bounded && near == null ? moveToScaleOfData() : 1;
        vectors.copy(current.point, anchor);
        Box box = problem.box;
        for (int i = 0; i < anchor.length; i++) {
            // At a weight of 1 the path is then about a radius from the anchor.
            system.scales[i] = Math.max(system.scales[i], Math.abs(current.value[i]) / radius);
        }
        boolean paired = problem.bounded && areRowsPaired();
        double largest = vectors.normInf(system.scales);
        for (int i = 0; i < anchor.length; i++) {
            work[i] = Math.min(radius, (box.upper[i] - box.lower[i]) / 2);
            units[i] = work[i] / radius * (paired ? largest : system.scales[i]);
        }
        spread = radius * radius;
        sides.collect(box.lower, box.upper);
        for (int side = 0; side < sides.count(); side++) {
            core.iterate.slack[side] = Math.max(sides.distance(side, anchor), work[sides.entry(side)]);
            core.iterate.multiplier[side] = spread / core.iterate.slack[side];
        }
        core.start();
        blocked = false;
        firstWeight = weight = reached = 1;
        cut = FIRST_CUT;
        steps = stageSteps = 0;
        rounded = false;
        ending.reset();
        return true;
    }

    /**
     * Returns whether the Jacobian's mirror images agree better in size as they are than once divided by their rows'
     * scales. Those scales then come from the units of the unknowns, and all products {@code xᵢ Fᵢ} have one unit.
     */
    private boolean areRowsPaired() {
        if (!problem.system.jacobian().hasEntries()) {
            return false;
        }
        Csr matrix = problem.system.jacobian().matrix();
        double gain = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1] && matrix.column[k] < i; k++) {
                int mirror = matrix.find(matrix.column[k], i);
                double imbalance = mirror < 0 ? Double.NaN : Math.log(Math.abs(matrix.value[k] / matrix.value[mirror]));
                double scaled = imbalance - Math.log(system.scales[i] / system.scales[matrix.column[k]]);
                gain += Double.isFinite(imbalance) ? Math.abs(imbalance) - Math.abs(scaled) : 0;
            }
        }
        return gain < 0;
    }

    /** Moves as far from the bounds as all the values together could push an entry, unless F is too steep there. */
    private double moveToScaleOfData() {
        double size = scaledNorm(current.value);
        for (double distance = size; distance > 1 && Double.isFinite(size); distance /= 10) {
            problem.moveInside(current.point, distance, trial.point);
            if (problem.evaluate(trial)
                    && scaledNorm(trial.value) <= LARGEST_NONLINEARITY * (size + vectors.norm(trial.point))) {
                current.swap(trial);
                return distance;
            }
        }
        return 1;
    }

    private double scaledNorm(double[] value) {
        vectors.divide(value, system.scales, work);
        return vectors.norm(work);
    }

    /** Takes one Newton step, and returns false once the path has ended or cannot be followed. */
    boolean step() {
        problem.system.linearize(current.point, current.value);
        sides.sumMultipliers(core.iterate);
        double target = weight * spread * sides.count();
        boolean predicts = (stageSteps++ == 0 || blocked) && core.complementarity() > target;
        boolean found = predicts ? core.findDirection(target) : core.findCentringDirection(weight * spread);
        double length = found ? damp(core.primalStep()) : 0;
        double moved = length * sizeOf(core.direction().point);
        blocked = length < 1 && length == core.primalStep();
        if (length > 0) {
            current.swap(trial);
            core.advance(length, length);
            // The weight is not to run ahead of μ, which the boundary may have held back.
            double paced = sides.count() == 0 ? 0 : core.complementarity() / sides.count() / spread;
            reached = Math.max(reached + length * (weight - reached), Math.min(firstWeight, paced));
        }
        if (length >= 0.5 && length == core.primalStep() && correctionSize <= SETTLED * Math.max(1, moved)) {
            beginStage(stageSteps <= 2 ? Math.min(cut * Math.min(cut, 3), Math.pow(FIRST_CUT, 3)) : cut);
        } else if (length == 0 || stageSteps == MAX_STAGE_STEPS) {
            if (problem.watch.isBeyondScaling()) {
                // Without monotonicity the path may turn back, and no shallower cut gets past that.
                return false;
            }
            reached = firstWeight;
            beginStage(Math.cbrt(cut));
        }
        rounded = problem.bounded && current.residual <= problem.tolerance && roundToBounds();
        // Within the tolerance, Newton steps mend the last entries sooner than a path that has slowed.
        boolean ended = current.residual <= problem.tolerance && ending.observe(problem.unmetNorm) >= 2;
        boolean lost = ++steps >= 10 * MAX_STAGE_STEPS || weight < Math.pow(LEAST_MATRIX_WEIGHT, 3) || cut < 1.01;
        return !(ended || lost || hasRunOff());
    }

    /** Puts the entries that a barrier holds on their bounds, and returns whether that point is as acceptable. */
    private boolean roundToBounds() {
        for (int i = 0; i < work.length; i++) {
            double bound = problem.box.facing(i, -current.value[i]);
            boolean held = system.term[i] > system.scales[i] && Math.abs(current.point[i] - bound) <= current.residual;
            trial.point[i] = held ? bound : current.point[i];
        }
        return problem.evaluate(trial) && trial.residual <= problem.tolerance;
    }

    private void beginStage(double nextCut) {
        cut = nextCut;
        firstWeight = reached;
        weight = reached / cut;
        stageSteps = 0;
    }

    /** Returns whether the path is on its way to infinity, as every path is if there is no solution. */
    boolean hasRunOff() {
        return growth() > ProximalNewton.FIRST_STEP_SIZE;
    }

    double growth() {
        return vectors.normInf(current.point) / (1 + vectors.normInf(anchor));
    }

    @Override
    public boolean factor() {
        sides.weigh();
        for (int i = 0; i < system.term.length; i++) {
            system.term[i] =
                    problem.box.isPinned(i) ? ProximalSystem.PINNED * system.scales[i] : units[i] * sides.weight[i];
        }
        return true;
    }

    /** The tolerance is tight, since a residual says little about small rows. A direction that misses it is still tried. */
    @Override
    public boolean solve(Direction direction) {
        sides.eliminate(direction);
        for (int i = 0; i < work.length; i++) {
            work[i] = weight * system.scales[i] * (anchor[i] - current.point[i])
                    - current.value[i]
                    - units[i] * (sides.net[i] + sides.offset[i]);
        }
        system.solve(stepSize(), work, direction.point, ForcingTerm.TIGHTEST);
        sides.recover(direction.point);
        return true;
    }

    /** Leaves the next point in the trial, and returns its share of the step, or 0 if there is none. */
    private double damp(double longest) {
        double full = sizeOf(core.direction().point);

        double length = longest;
        for (int cuts = 0; cuts < LineSearch.MAX_CUTS && length > 0 && Double.isFinite(full); cuts++) {
            correctionSize = correctionAfter(length);
            double excess = correctionSize / (LineSearch.DECREASE * length * full + NOISE);
            if (excess <= 1) {
                return length;
            }
            length /= excess < 10 ? Math.max(2, excess) : 10;
        }
        return 0;
    }

    /** Returns the size of the move that would make up for the curvature of F along a share of the step. */
    private double correctionAfter(double length) {
        double[] direction = core.direction().point;
        vectors.combine(1, current.point, length, direction, trial.point);
        problem.project(trial.point, trial.point);
        if (!problem.evaluate(trial)) {
            return Double.POSITIVE_INFINITY;
        }
        if (problem.system.isLinear()) {
            return 0;
        }
        problem.system.jacobian().multiply(direction, work);
        vectors.combine(1, trial.value, -1, current.value, -length, work, work);
        // The rounding of F is no curvature, though a small weight would make a long move of it.
        double rounding = Math.ulp(vectors.normInf(trial.point));
        for (int i = 0; i < work.length; i++) {
            work[i] = Math.abs(work[i]) <= rounding * system.scales[i] ? 0 : work[i];
        }
        system.solve(stepSize(), work, correction, ForcingTerm.TIGHTEST);
        // A remainder so large that the solve broke down must not pass for none.
        double size = sizeOf(correction);
        return size == 0 && vectors.normInf(work) > 1 ? Double.POSITIVE_INFINITY : size;
    }

    private double sizeOf(double[] move) {
        double sum = 0;
        for (int i = 0; i < move.length; i++) {
            double relative = move[i] / (1 + Math.abs(current.point[i]));
            sum += relative * relative;
        }
        return Math.sqrt(sum);
    }
}
