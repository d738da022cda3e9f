package io.resolvent.splitting.internal.form;

import io.resolvent.kernels.internal.storage.Csr;
import io.resolvent.kernels.internal.team.Team;
import io.resolvent.operator.internal.Coordinates;
import io.resolvent.operator.internal.Structure;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PrimalDualForm} with what is known of its coordinates: their ties, and their units as diagonal metrics.
 *
 * @param coupling the diagonals that equilibrate {@code A}
 * @param curvature the diagonal that equilibrates the matrix of the single-valued part; empty if there is none
 */
public record Geometry(
        PrimalDualForm form,
        Coordinates primal,
        Coordinates dual,
        DiagonalPreconditioning.Diagonals coupling,
        double[] curvature) {
    /** Equilibrates a problem, unless it differs only in its functions' data from an earlier one. */
    public static Geometry of(PrimalDualForm form, @Nullable Geometry earlier, Team team) {
        Coordinates primal = Structure.coordinates(form.primal());
        Coordinates dual = Structure.coordinates(form.dual());
        Csr matrix = form.curvature();
        if (earlier != null
                && earlier.primal.isLike(primal)
                && earlier.dual.isLike(dual)
                && Objects.equals(Structure.matrix(earlier.form.map()), Structure.matrix(form.map()))
                && Objects.equals(earlier.form.curvature(), matrix)) {
            return new Geometry(form, primal, dual, earlier.coupling, earlier.curvature);
        }
        return new Geometry(
                form,
                primal,
                dual,
                DiagonalPreconditioning.of(form.map(), dual, primal, team),
                matrix == null ? new double[0] : DiagonalPreconditioning.ofMonotone(matrix, primal, team));
    }

    /** Returns a metric for {@code x} in which its coordinates are comparable. */
    public double[] primalUnits() {
        return dual.dimension() == 0 && curvature.length > 0 ? curvature : coupling.columns();
    }
}
