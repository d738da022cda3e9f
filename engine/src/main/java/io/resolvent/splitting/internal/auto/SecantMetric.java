package io.resolvent.splitting.internal.auto;

import static io.resolvent.splitting.internal.auto.RestartedMethod.within;

import io.resolvent.kernels.internal.vector.VectorOps;
import java.util.Arrays;

/**
 * The diagonal metric of one block in {@link AcceleratedDouglasRachford}: a base, times a level, times a factor for each
 * group of coordinates. The best metric is the operator's own slope, so a factor moves towards the secant {@code |Δu / Δz|}:
 * up at an active bound, down at a slack one, and to the second derivative of a smooth function. Once the active set is
 * known, the method then behaves like Newton's.
 */
final class SecantMetric {
    /** The factor of a coordinate that is known to be pinned, and the reciprocal for one whose value is constant. */
    private static final double KNOWN_FACTOR = 1e3;

    /** How far a factor may go from 1. Beyond it a factorisation without pivoting loses too many digits. */
    private static final double RANGE = 1e4;

    /** A smaller change is not worth a new factorisation. */
    private static final double LEAST_CHANGE = 4;

    private static final double LEAST_LEVEL_CHANGE = 1.5;
    private static final double MOST_LEVEL_CHANGE = 10;

    private final BoundProblem.Block block;
    private final VectorOps vectors;
    private final double[] base;
    private final double[] factors;
    private final double[] lastPoint;
    private final double[] lastElement;

    private double moved;
    private double turned;
    private boolean changed;

    SecantMetric(BoundProblem.Block block, VectorOps vectors) {
        this.block = block;
        this.vectors = vectors;
        base = new double[block.size()];
        factors = new double[block.size()];
        lastPoint = new double[block.size()];
        lastElement = new double[block.size()];
    }

    /** Takes the block's present metric as the base, and its point as the start of a secant. */
    void adopt() {
        remember();
        vectors.copy(block.metric, base);

        for (int first = 0, end; first < base.length; first = end) {
            end = block.coordinates.endOfGroup(first);
            double known = block.coordinates.pinned()[first] ? KNOWN_FACTOR : 1 / KNOWN_FACTOR;
            Arrays.fill(factors, first, end, isKnown(first, end) ? known : 1);
        }
    }

    void inherit(SecantMetric other) {
        vectors.copy(other.base, base);

        vectors.copy(other.factors, factors);
    }

    /** Writes the block's metric. */
    void set(double level) {
        vectors.multiply(base, factors, block.metric);
        vectors.scale(level, block.metric, block.metric);
    }

    /** Returns the norm of the block's point times the base. */
    double baseSize() {
        return block.weightedSize(base);
    }

    /** Returns the squared norm of the block's residual, in a metric that does not change. */
    double squaredResidual() {
        double sum = 0;
        for (int i = 0; i < base.length; i++) {
            sum += block.residual[i] * block.residual[i] / base[i];
        }
        return sum;
    }

    /** Takes the block's point and element as the start of the next secant. */
    void remember() {
        vectors.copy(block.point, lastPoint);
        vectors.copy(block.element, lastElement);
    }

    /** Moves the factors, and returns the change that the level wants, or NaN if the block has nothing to say. */
    double review(double mostChange) {
        changed = false;
        double allMoved = 0;
        double allTurned = 0;
        for (int first = 0, end; first < base.length; first = end) {
            end = block.coordinates.endOfGroup(first);
            if (!isKnown(first, end)) {
                measure(first, end);
                allMoved += moved;
                allTurned += turned;
                moveFactor(first, end, Math.sqrt(turned / moved), mostChange);
            }
        }
        double wanted = Math.sqrt(Math.sqrt(allTurned / allMoved));
        return wanted == within(LEAST_LEVEL_CHANGE, wanted) ? 1 : within(MOST_LEVEL_CHANGE, wanted);
    }

    /** Returns whether the last review moved a factor. */
    boolean hasChanged() {
        return changed;
    }

    private void measure(int first, int end) {
        moved = turned = 0;
        for (int i = first; i < end; i++) {
            double move = block.point[i] - lastPoint[i];
            double turn = (block.element[i] - lastElement[i]) * block.steps[i];
            double noise = RunningMean.RESOLUTION * block.argument[i];
            moved += block.metric[i] * (move * move + noise * noise);
            turned += block.metric[i] * (turn * turn + noise * noise);
        }
    }

    private void moveFactor(int first, int end, double wanted, double mostChange) {
        if (wanted > LEAST_CHANGE || wanted < 1 / LEAST_CHANGE) {
            double factor = within(RANGE, factors[first] * within(mostChange, wanted));
            changed |= factor != factors[first];
            Arrays.fill(factors, first, end, factor);
        }
    }

    private boolean isKnown(int first, int end) {
        return end == first + 1
                && (block.coordinates.pinned()[first] || block.coordinates.constant()[first]);
    }
}
