package io.resolvent.qp.internal;

import java.util.Arrays;

/**
 * Moves a vector that nearly is a certificate onto its conditions, by the least relative change of its entries.
 *
 * <p>A method meets the conditions only beside its largest entry, but the test holds each to its own terms, and a chain of
 * equations can spread those over many orders. Measuring change relatively keeps the signs, and sends to zero just those
 * entries that are noise.
 */
final class CertificateRepair {
    /** How far a condition gives way, as a fraction of its terms: enough to keep the matrix quasi-definite. */
    private static final double GIVE = 1e-6;

    /** An entry that shrinks by this factor was on its way to zero. */
    private static final double VANISHED = 1e-3;

    /** The weights of the change of a ray and of multipliers. P must outweigh the one, and vanish beside the other's dual. */
    private static final double RAY_WEIGHT = 1e-12;

    private static final double FARKAS_WEIGHT = 1e-60;

    /** A diagonal entry that takes its unknown out of the system. */
    private static final double FROZEN = 1e120;

    private final ScaledProgram program;
    private final KktSystem system;
    private final double[] rightHandSide;
    private final double[] change;

    CertificateRepair(ScaledProgram program, KktSystem system) {
        this.program = program;
        this.system = system;
        rightHandSide = new double[program.size];
        change = new double[program.size];
    }

    /** Takes one step on the certificate's vector, whose largest entry is near 1. Returns false if it cannot. */
    boolean improve(Certificate certificate) {
        buildSystem(certificate);
        if (!system.factor()) {
            return false;
        }
        system.solveUnrefined(rightHandSide, change);
        double[] vector = certificate.vector;
        for (int k = certificate.from; k < certificate.to; k++) {
            double moved = vector[k] + change[k];
            boolean stays = vector[k] != 0 && Math.abs(moved) > VANISHED * Math.abs(vector[k]);
            vector[k] = stays ? certificate.admissible(k, moved) : 0;
        }
        return true;
    }

    private void buildSystem(Certificate certificate) {
        double weight = certificate instanceof RayCertificate ? RAY_WEIGHT : FARKAS_WEIGHT;
        Arrays.fill(rightHandSide, 0);
        for (int k = 0; k < program.size; k++) {
            certificate.multiplyRow(k);
            double product = certificate.product;
            double magnitude;
            if (k >= certificate.from && k < certificate.to) {
                magnitude = weight / square(certificate.vector[k]);
                rightHandSide[k] = -product;
            } else if (certificate.productMagnitude == 0
                    || !(certificate.forbids(k, 1) || certificate.forbids(k, -1))) {
                magnitude = FROZEN;
            } else {
                boolean violated = certificate.forbids(k, product);
                magnitude = (square(violated ? 0 : product) + square(GIVE * certificate.productMagnitude)) / weight;
                rightHandSide[k] = violated ? -product : 0;
            }
            system.diagonal[k] = (k < program.variables ? 1 : -1) * Math.min(magnitude, FROZEN);
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
