package io.resolvent.splitting;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.proximal.History;

/** Runs a method without a solver around it, so that a test sees every triple. */
final class Steps {
    private Steps() {}

    static History history(SplittingProblem problem, SplittingMethod method, int iterations, double[]... start) {
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            return History.of(method.algorithm().bind(problem.form(), method.options(), workspace), iterations, start);
        }
    }
}
