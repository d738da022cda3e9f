package io.resolvent.conic.internal.method;

import io.resolvent.conic.internal.program.ScaledProgram;
import io.resolvent.conic.internal.verdict.Candidate;
import io.resolvent.conic.internal.verdict.FarkasCertificate;
import io.resolvent.conic.internal.verdict.RayCertificate;
import io.resolvent.conic.internal.verdict.Repair;
import java.util.Arrays;

/**
 * Moves a vector that nearly is a certificate onto its conditions, by the least relative change of its entries.
 *
 * <p>A method meets the conditions only beside its largest entry, but the test holds each to its own terms, and a chain of
 * equations can spread those over many orders. Measuring change relatively keeps the signs, and sends to zero just those
 * entries that are noise.
 */
final class CertificateRepair implements Repair {
    private static final int MAX_STEPS = 6;

    /** How far a condition gives way, as a fraction of its terms: enough to keep the matrix quasi-definite. */
    private static final double GIVE = 1e-6;

    /** An entry that shrinks by this factor may be on its way to zero. */
    private static final double VANISHING = 1e-3;

    /** The weight of a ray's change, which P must outweigh. */
    private static final double RAY_WEIGHT = 1e-12;

    /** The weight of the multipliers' change. The conditions get its reciprocal, beside which P must vanish. */
    private static final double FARKAS_WEIGHT = 1e-30;

    /** A diagonal entry that takes its unknown out of the system. */
    private static final double FROZEN = 1e250;

    private final ScaledProgram program;
    private final KktMatrix system;
    private final double[] rightHandSide;
    private final double[] change;
    private final double[] estimate;

    CertificateRepair(ScaledProgram program, KktMatrix system) {
        this.program = program;
        this.system = system;
        rightHandSide = new double[system.diagonal.length];
        change = new double[system.diagonal.length];
        estimate = new double[program.size];
    }

    @Override
    public boolean mends(FarkasCertificate certificate, boolean patient) {
        double[] vector = certificate.trial.point;
        System.arraycopy(vector, 0, estimate, 0, estimate.length);
        system.refresh();
        for (int step = 0; step < MAX_STEPS; step++) {
            System.arraycopy(estimate, 0, vector, 0, estimate.length);
            buildSystem(certificate);
            if (!system.factor()) {
                return false;
            }
            system.solve(rightHandSide, change);
            move(certificate, patient);
            if (certificate.holds()) {
                return true;
            }
            if (!(certificate.margin() > 0)) {
                return false;
            }
        }
        return false;
    }

    private void move(FarkasCertificate certificate, boolean patient) {
        for (int k = certificate.from; k < certificate.to; k++) {
            double old = estimate[k];
            double moved = old == 0 ? 0 : certificate.admissible(k, old + change[k] * program.units.unknown[k]);
            certificate.trial.point[k] = Math.abs(moved) > VANISHING * Math.abs(old) ? moved : 0;
            estimate[k] = !patient ? certificate.trial.point[k] : moved == 0 ? GIVE * GIVE * old : moved;
        }
    }

    private void buildSystem(FarkasCertificate certificate) {
        double weight = certificate instanceof RayCertificate ? RAY_WEIGHT : FARKAS_WEIGHT;
        Arrays.fill(rightHandSide, 0);
        certificate.multiply();
        Candidate trial = certificate.trial;
        for (int k = 0; k < program.size; k++) {
            double product = trial.image[k] / program.units.equation(k);
            double terms = trial.terms[k] / program.units.equation(k);
            double magnitude;
            if (k >= certificate.from && k < certificate.to) {
                magnitude = weight / square(trial.point[k] / program.units.unknown[k]);
                rightHandSide[k] = -product;
            } else if (terms == 0 || !(certificate.forbids(k, 1) || certificate.forbids(k, -1))) {
                magnitude = FROZEN;
            } else {
                boolean violated = certificate.forbids(k, product);
                magnitude = (square(violated ? 0 : product) + square(GIVE * terms)) / weight;
                rightHandSide[k] = violated ? -product : 0;
            }
            system.diagonal[k] = (k < program.variables ? 1 : -1) * Math.min(magnitude, FROZEN);
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
