package io.resolvent.equations;

import io.resolvent.equations.internal.map.MapSystem;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.newton.NonlinearSystem;
import io.resolvent.newton.SemilinearSystem;
import io.resolvent.operator.Jacobian;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.operator.SmoothMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The left-hand side of some {@link Equations}, as the user gave it. */
sealed interface LeftHandSide {
    /** Puts the map on a solver's kernels. The system reads the right-hand side afresh at every evaluation. */
    NonlinearSystem open(Workspace workspace, double[] rightHandSide);

    /** {@code H z + w ∘ phi(z)}. */
    final class Semilinear implements LeftHandSide {
        private final Csr matrix;
        private final Nonlinearity[] phi;
        private final double[] weights;

        Semilinear(Csr matrix, Nonlinearity[] phi, double[] weights) {
            this.matrix = matrix;
            this.phi = phi;
            this.weights = weights;
        }

        @Override
        public NonlinearSystem open(Workspace workspace, double[] rightHandSide) {
            return new SemilinearSystem(workspace, matrix, phi, weights, rightHandSide);
        }
    }

    /** A user's own map, with as much of its Jacobian as is known. */
    record General(
            SmoothMap map, @Nullable Csr pattern, @Nullable Jacobian jacobian) implements LeftHandSide {
        public General {
            Objects.requireNonNull(map, "map");
        }

        @Override
        public NonlinearSystem open(Workspace workspace, double[] rightHandSide) {
            return new MapSystem(workspace, map, pattern, jacobian, rightHandSide);
        }
    }
}
