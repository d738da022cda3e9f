package io.resolvent.linear;

import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;

/** {@link ConjugateGradient} as a {@link Krylov} method. */
final class SymmetricKrylov implements Krylov {
    private final VectorOps vectors;
    private final ConjugateGradient method;

    SymmetricKrylov(Workspace workspace, LinearSystem system, Preconditioner preconditioner) {
        vectors = workspace.vectors();
        method = new ConjugateGradient(workspace, system.size(), system, preconditioner);
    }

    @Override
    public void start(double[] b, double[] x) {
        vectors.fill(0, x);
        method.start(b, x);
    }

    @Override
    public boolean step(double[] x) {
        return method.step(x);
    }

    @Override
    public double residualNorm() {
        return method.residualNorm();
    }
}
