package io.resolvent.splitting.internal.subproblem;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.operator.internal.Binder;
import java.util.Arrays;

/**
 * The subproblem {@code 0 ∈ T(x) + A'H (A x − target) + G (x − center)} of an alternating method, with a positive
 * diagonal penalty {@code H} and a diagonal proximal term {@code G ≥ 0}. It allocates nothing once built.
 */
public abstract class CoupledSubproblem {
    final VectorOps vectors;
    final double[] penalty;
    final double[] proximal;
    private boolean prepared;

    CoupledSubproblem(Binder binder, int rows, int columns) {
        vectors = binder.workspace().vectors();
        penalty = new double[rows];
        proximal = new double[columns];
    }

    /** Copies the diagonals of {@code H} and {@code G}. Repeating the last ones keeps a factorisation. */
    public final void setWeights(double[] newPenalty, double[] newProximal) {
        if (!Arrays.equals(penalty, newPenalty) || !Arrays.equals(proximal, newProximal)) {
            prepared = false;
            vectors.copy(newPenalty, penalty);
            vectors.copy(newProximal, proximal);
        }
    }

    /**
     * Finds {@code u} in the ε-enlargement of {@code T} at {@code x}. With {@code e} the residual of the inclusion and
     * {@code W = G + diag(A'HA)}, it holds that {@code ‖e‖²_{W⁻¹} + 2 ε ≤ σ² ‖x − anchor‖²_W + slack}, unless rounding
     * forbids it.
     *
     * @param x the anchor on entry, which is also the warm start; the solution on return
     * @return ε
     */
    public final double solve(double[] target, double[] center, double[] x, double[] u, Accuracy accuracy) {
        if (!prepared) {
            prepare();
            prepared = true;
        }
        return solvePrepared(target, center, x, u, accuracy);
    }

    /** Returns whether the answer is exact whatever the accuracy asked for. */
    public abstract boolean isExact();

    /** Forgets what earlier calls have left, so that a second solve repeats a first. */
    public void reset() {}

    /** Derives what depends on the weights. It runs again if an exception cuts it short. */
    abstract void prepare();

    abstract double solvePrepared(double[] target, double[] center, double[] x, double[] u, Accuracy accuracy);
}
