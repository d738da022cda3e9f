package io.resolvent.conic.internal.verdict;

/** Moves a vector that nearly is a certificate onto its conditions. */
@FunctionalInterface
public interface Repair {
    /**
     * Improves the certificate's trial vector, and returns whether it then holds.
     *
     * @param patient whether a vanishing entry stays in the estimate. Dropping it clears noise sooner; keeping it uncovers
     *     true entries far below the noise, such as those of a decaying chain.
     */
    boolean mends(FarkasCertificate certificate, boolean patient);
}
