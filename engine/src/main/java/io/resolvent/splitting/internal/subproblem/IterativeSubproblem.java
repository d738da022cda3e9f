package io.resolvent.splitting.internal.subproblem;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.internal.Binder;
import io.resolvent.operator.internal.Structure;
import org.jspecify.annotations.Nullable;

/** A subproblem that uses {@code A} only through products, and measures its errors with {@code G + diag(A'HA)}. */
abstract class IterativeSubproblem extends CoupledSubproblem {
    final LinearMap coupling;

    /** The diagonal {@code W}, with 1 for 0, and its reciprocal. */
    final double[] weights;

    final double[] steps;
    final double[] rowWork;
    private final @Nullable Csr matrix;

    /** Stands in for the squared length of each column where the entries cannot be seen. */
    private final double normSquared;

    IterativeSubproblem(Binder binder, LinearMap map) {
        super(binder, map.rows(), map.columns());
        coupling = binder.linear(map);
        matrix = Structure.matrix(map);
        normSquared = matrix == null ? Math.pow(binder.norm(map), 2) : 0;
        weights = new double[map.columns()];
        steps = new double[map.columns()];
        rowWork = new double[map.rows()];
    }

    @Override
    public final boolean isExact() {
        return false;
    }

    @Override
    void prepare() {
        vectors.fill(normSquared * vectors.normInf(penalty), weights);
        vectors.axpy(1, proximal, weights);
        if (matrix != null) {
            addColumnSquares(matrix);
        }
        for (int j = 0; j < weights.length; j++) {
            weights[j] = weights[j] > 0 ? weights[j] : 1;
            steps[j] = 1 / weights[j];
        }
    }

    private void addColumnSquares(Csr entries) {
        for (int i = 0; i < penalty.length; i++) {
            for (int k = entries.start[i]; k < entries.start[i + 1]; k++) {
                weights[entries.column[k]] += penalty[i] * entries.value[k] * entries.value[k];
            }
        }
    }
}
