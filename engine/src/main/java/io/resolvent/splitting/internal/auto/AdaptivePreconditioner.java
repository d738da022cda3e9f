package io.resolvent.splitting.internal.auto;

import static io.resolvent.splitting.internal.auto.RestartedMethod.within;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Structure;
import io.resolvent.operator.internal.map.NormEstimate;
import io.resolvent.splitting.internal.form.DiagonalPreconditioning.Diagonals;
import org.jspecify.annotations.Nullable;

/**
 * The diagonal weights of a {@link BoundProblem}, with a primal weight for each coordinate.
 *
 * <p>For any positive scales {@code d}, the weights {@code Σᵢ |aᵢⱼ| dᵢ / dⱼ} of the columns and {@code Σⱼ |aᵢⱼ| dⱼ / dᵢ} of the rows
 * make a step converge (Pock and Chambolle 2011). Its error bound is least where {@code d} is the distance left to go. So the
 * scales start as those that equilibrate, and move towards the distances travelled. A coordinate that a bound or a strong
 * curvature holds then leaves its neighbours longer steps.
 */
final class AdaptivePreconditioner {
    /** How far a scale may go from the equilibrating one, and how far a distance is believed to be from its scale. */
    private static final double RANGE = 100;

    private static final double MOST_CHANGE = 10;

    /** The passes over the matrix and the vectors cost about this many steps. */
    private static final double PASSES = 4;

    private final BoundProblem problem;
    private final VectorOps vectors;
    private final @Nullable Csr matrix;
    private final Lines columns;
    private final Lines rows;
    private final NormEstimate norm;

    /** The block's argument, element, residual and steps serve as work arrays, so it must take its metric anew after a change. */
    private final class Lines {
        final BoundProblem.Block block;
        final double[] weights;
        final double[] firstWeights;
        final double[] firstScales;
        final double[] factors;

        Lines(BoundProblem.Block block, double[] weights, double[] firstWeights, double[] firstScales) {
            this.block = block;
            this.weights = weights;
            this.firstWeights = firstWeights;
            this.firstScales = firstScales;
            factors = new double[weights.length];
        }

        void reset() {
            vectors.fill(1, factors);
            vectors.scale(problem.couplingNorm, firstWeights, weights);
        }

        /** Takes each group's factor half of the way to its distance, on a logarithmic scale. */
        void follow(RunningMean mean) {
            double[] scales = scales();
            double unit = Math.sqrt(mean.travel(mean.anchor, weights) / vectors.weightedDot(weights, scales, scales));
            for (int first = 0, end; first < factors.length && unit > 0 && Double.isFinite(unit); first = end) {
                end = block.coordinates.endOfGroup(first);
                double squares = 0;
                for (int i = first; i < end; i++) {
                    double distance = (mean.point[i] - mean.anchor[i]) / (unit * scales[i]);
                    squares += distance * distance;
                }
                double change = Math.sqrt(within(MOST_CHANGE, Math.sqrt(squares / (end - first))));
                for (int i = first; i < end; i++) {
                    factors[i] *= change;
                }
            }
            double level = Math.sqrt(factors.length) / vectors.norm(factors);
            for (int i = 0; i < factors.length; i++) {
                factors[i] = within(RANGE, level * factors[i]);
            }
        }

        double[] scales() {
            vectors.multiply(firstScales, factors, block.element);
            return block.element;
        }

        /** Turns the sums into weights. An empty line keeps its own, and tied lines that shared a weight go on sharing one. */
        void weigh(double[] sums, double[] scales) {
            for (int first = 0, end; first < sums.length; first = end) {
                double most = sums[first] / scales[first];
                for (end = first + 1; end < sums.length && sharesWeight(end); end++) {
                    most = Math.max(most, sums[end] / scales[end]);
                }
                for (int i = first; i < end; i++) {
                    weights[i] = most > 0 ? most : firstWeights[i];
                    block.steps[i] = 1 / Math.sqrt(weights[i]);
                }
            }
        }

        private boolean sharesWeight(int i) {
            return block.coordinates.tie(i) != Coordinates.Tie.NONE && firstWeights[i] == firstWeights[i - 1];
        }
    }

    AdaptivePreconditioner(BoundProblem problem) {
        this.problem = problem;
        Diagonals first = problem.coupling;
        vectors = problem.vectors;
        matrix = Structure.matrix(problem.form.map());
        BoundProblem.Block x = problem.primal;
        BoundProblem.Block y = problem.dual;
        columns = new Lines(x, problem.columnWeights, first.columns(), first.columnScales());
        rows = new Lines(y, problem.rowWeights, first.rows(), first.rowScales());
        norm = new NormEstimate(
                problem.workspace,
                problem.map,
                new double[][] {x.steps, y.steps},
                new double[][] {x.element, y.element},
                new double[][] {x.residual, y.residual});
    }

    /** Goes back to the equilibrating diagonals. */
    void reset() {
        columns.reset();
        rows.reset();
    }

    /** Moves the scales towards the distances since the last restart. Returns the work, in entries of a matrix read. */
    double adapt(RunningMean primal, RunningMean dual) {
        if (matrix == null || matrix.entries() == 0) {
            return 0;
        }
        columns.follow(primal);
        rows.follow(dual);
        weigh(matrix);
        double bound = norm.byLanczos(1);
        vectors.scale(bound > 0 ? bound : 1, columns.weights, columns.weights);
        vectors.scale(bound > 0 ? bound : 1, rows.weights, rows.weights);
        return (PASSES + norm.products() / 2.0) * problem.productWork;
    }

    private void weigh(Csr matrix) {
        double[] columnScales = columns.scales();
        double[] rowScales = rows.scales();
        double[] columnSums = columns.block.residual;
        double[] rowSums = rows.block.residual;
        vectors.fill(0, columnSums);
        for (int i = 0; i < rowSums.length; i++) {
            double sum = 0;
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                double magnitude = Math.abs(matrix.value[k]);
                sum += magnitude * columnScales[matrix.column[k]];
                columnSums[matrix.column[k]] += magnitude * rowScales[i];
            }
            rowSums[i] = sum;
        }
        columns.weigh(columnSums, columnScales);
        rows.weigh(rowSums, rowScales);
    }
}
