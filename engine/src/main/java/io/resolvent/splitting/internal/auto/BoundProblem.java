package io.resolvent.splitting.internal.auto;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.vector.ProxOps;
import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneMap;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Resolvent;
import io.resolvent.splitting.internal.form.DiagonalPreconditioning.Diagonals;
import io.resolvent.splitting.internal.form.Geometry;
import io.resolvent.splitting.internal.form.PrimalDualForm;
import org.jspecify.annotations.Nullable;

/**
 * The inclusion {@code 0 ∈ B(z) + S z + (q, 0)} in {@code z = (x, y)}, bound to a solver. {@code B} has a resolvent for each
 * block, and {@code S = [M, A'; −A, 0]}. The methods of this package share it, and leave in it their latest point.
 */
final class BoundProblem {

    private static final double ASYMMETRY = 1e-12;

    /** The arrays of {@code x} or of {@code y}. */
    static final class Block {
        final Resolvent resolvent;
        final Coordinates coordinates;

        /** The diagonal metric, in which the resolvent's steps are the reciprocals. */
        final double[] metric;

        final double[] steps;

        /** Where the resolvent was last taken, and what it gave. */
        final double[] argument;

        final double[] point;

        /** The value of {@code B} at the point, and the residual of the inclusion there, once certified. */
        final double[] element;

        final double[] residual;

        Block(Resolvent resolvent, Coordinates coordinates) {
            this.resolvent = resolvent;
            this.coordinates = coordinates;
            int size = resolvent.dimension();
            metric = new double[size];
            steps = new double[size];
            argument = new double[size];
            point = new double[size];
            element = new double[size];
            residual = new double[size];
        }

        int size() {
            return point.length;
        }

        /** Returns the norm of the point times a diagonal. */
        double weightedSize(double[] weights) {
            double squares = 0;
            for (int i = 0; i < point.length; i++) {
                squares += (weights[i] * point[i]) * (weights[i] * point[i]);
            }
            return Math.sqrt(squares);
        }
    }

    final Binder binder;
    final Workspace workspace;
    final VectorOps vectors;
    final PrimalDualForm form;

    final Block primal;
    final Block dual;
    final LinearMap map;

    /** {@code M x + q}, or null if the problem has no such part. */
    final @Nullable MonotoneMap smooth;

    /** The diagonals that equilibrate {@code A}, and the norm that they leave. */
    final Diagonals coupling;

    final double couplingNorm;

    /** Diagonals under which {@code A} has the norm 1, as the {@link AdaptivePreconditioner} writes them; and one for any {@code M}. */
    final double[] rowWeights;

    final double[] columnWeights;
    final double[] curvatureWeights;

    /** The entries read by a product with {@code S}, and by the passes that go with it. */
    final double productWork;

    private final ProxOps proxes;
    private final boolean symmetric;

    BoundProblem(Geometry geometry, Resolvent primal, Resolvent dual, Binder binder) {
        workspace = binder.workspace();
        vectors = workspace.vectors();
        proxes = binder.proxes();
        this.binder = binder;
        form = geometry.form();
        this.primal = new Block(primal, geometry.primal());
        this.dual = new Block(dual, geometry.dual());
        map = binder.linear(form.map());
        coupling = geometry.coupling();
        couplingNorm = norm(binder, coupling.rows(), form.map(), coupling.columns());
        rowWeights = new double[map.rows()];
        columnWeights = new double[map.columns()];
        curvatureWeights = geometry.curvature().clone();
        smooth = form.smooth() == null ? null : binder.map(form.smooth());
        Csr curvature = form.curvature();
        if (curvature != null) {
            vectors.scale(
                    norm(binder, curvatureWeights, LinearMap.of(curvature), curvatureWeights),
                    curvatureWeights,
                    curvatureWeights);
        }
        symmetric = smooth == null
                || curvature == null
                || smooth.isGradient()
                || isNearlySymmetric(curvature, curvatureWeights);
        productWork = form.productEntries() + PrimalDualForm.VECTOR_WORK * (1.0 + map.rows() + map.columns());
    }

    private static double norm(Binder binder, double[] rows, LinearMap map, double[] columns) {
        double norm = binder.norm(inverseRoots(rows), map, inverseRoots(columns));
        return norm > 0 ? norm : 1;
    }

    private static double[] inverseRoots(double[] weights) {
        double[] scales = new double[weights.length];
        for (int i = 0; i < scales.length; i++) {
            scales[i] = 1 / Math.sqrt(weights[i]);
        }
        return scales;
    }

    /** Returns whether {@code M} is symmetric, as it is if there is none. */
    boolean isSymmetric() {
        return symmetric;
    }

    /** A product such as {@code H M⁻¹ H'} is symmetric only up to rounding, which does no method here any harm. */
    private static boolean isNearlySymmetric(Csr matrix, double[] weights) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
                int j = matrix.column[k];
                if (Math.abs(matrix.value[k] - matrix.get(j, i)) > ASYMMETRY * Math.sqrt(weights[i] * weights[j])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns whether the metrics that suit another problem suit this one. */
    boolean isLike(BoundProblem other) {
        return primal.coordinates.isLike(other.primal.coordinates)
                && dual.coordinates.isLike(other.dual.coordinates)
                && curvatureWeights.length == other.curvatureWeights.length
                && isSymmetric() == other.isSymmetric();
    }

    /** Writes the metrics as sums of the weights: those of {@code A} balanced by ω, and so much of those of {@code M}. */
    void setMetrics(double primalWeight, double curvature, double level) {
        vectors.scale(dual.size() > 0 || smooth == null ? level * primalWeight : 0, columnWeights, primal.metric);
        vectors.axpy(level * curvature, curvatureWeights, primal.metric);
        vectors.scale(level / primalWeight, rowWeights, dual.metric);
    }

    /** Hands the metrics, as they now stand, to the resolvents. */
    void takeMetrics() {
        takeMetric(primal);
        takeMetric(dual);
    }

    private void takeMetric(Block block) {
        vectors.fill(1, block.steps);
        vectors.divide(block.steps, block.metric, block.steps);
        block.resolvent.setSteps(block.steps);
    }

    /** Writes {@code S z + (q, 0)} with the sign of its second block turned. The work array is as long as {@code x}. */
    void multiply(double[] x, double[] y, double[] adjoint, double[] image, double[] work) {
        if (smooth != null && y.length == 0) {
            smooth.apply(x, adjoint);
            return;
        }
        map.apply(x, image);
        map.applyTransposed(y, adjoint);
        if (smooth != null) {
            smooth.apply(x, work);
            vectors.axpy(1, work, adjoint);
        }
    }

    /** Finds the elements and the residuals at the point. */
    void certify() {
        multiply(primal.point, dual.point, primal.residual, dual.residual, primal.element);
        proxes.slope(primal.argument, primal.point, primal.steps, primal.element);
        proxes.slope(dual.argument, dual.point, dual.steps, dual.element);
        vectors.axpy(1, primal.element, primal.residual);
        vectors.combine(1, dual.element, -1, dual.residual, dual.residual);
    }
}
