package io.resolvent.conic.internal;

import io.resolvent.conic.internal.presolve.Presolved;
import io.resolvent.conic.internal.program.ProgramData;
import io.resolvent.conic.internal.program.Units;
import io.resolvent.conic.internal.verdict.FarkasCertificate;
import io.resolvent.conic.internal.verdict.InfeasibilityCertificate;
import io.resolvent.conic.internal.verdict.RayCertificate;
import io.resolvent.conic.internal.verdict.Tolerance;
import org.jspecify.annotations.Nullable;

/** Maps what was found for a presolved program back, and decides on the original data whether it holds. */
final class Postsolve {
    final Presolved presolved;

    private final ProgramData data;
    private final Tolerance tolerance;
    private final double[] reducedX;
    private final double[] reducedY;
    private final double[] x;
    private final double[] y;

    Postsolve(ProgramData data, Presolved presolved, Tolerance tolerance) {
        this.data = data;
        this.presolved = presolved;
        this.tolerance = tolerance;
        reducedX = new double[presolved.program().linear.length];
        reducedY = new double[presolved.program().constraints.rows()];
        x = new double[data.linear.length];
        y = new double[data.constraints.rows()];
    }

    void restorePoint(double[] reduced, double[] point) {
        split(reduced);
        presolved.restorePoint(reducedX, reducedY, x, y);
        System.arraycopy(x, 0, point, 0, x.length);
        System.arraycopy(y, 0, point, x.length, y.length);
    }

    /** Returns the original program's certificate or ray, or null if rounding has spoilt it on the way. */
    @Nullable
    FarkasCertificate restoreProof(Finding finding, FarkasCertificate reduced, double[] iterate) {
        split(reduced.trial.point);
        Units units = new Units(iterate.length);
        FarkasCertificate proof;
        if (finding == Finding.INFEASIBLE) {
            proof = new InfeasibilityCertificate(data, units, tolerance);
            presolved.restoreCertificate(reducedY, y);
            System.arraycopy(y, 0, proof.trial.point, x.length, y.length);
        } else {
            proof = new RayCertificate(data, units);
            presolved.restoreRay(reducedX, x);
            System.arraycopy(x, 0, proof.trial.point, 0, x.length);
        }
        return proof.holdsBeside(iterate) || (reduced.isThin() && proof.settlesForThin()) ? proof : null;
    }

    private void split(double[] reduced) {
        System.arraycopy(reduced, 0, reducedX, 0, reducedX.length);
        System.arraycopy(reduced, reducedX.length, reducedY, 0, reducedY.length);
    }
}
