package io.resolvent.interior;

/**
 * All that the interior-point method knows of a cone. It works on its own entries of the pairs, and each method but
 * {@link #scale} refers to the iterate that was last scaled.
 */
public interface InteriorCone {
    /** Returns the index after its last entry. */
    int end();

    /** Returns the barrier parameter: on the central path, {@code sᵀz} is that times μ. */
    int degree();

    /** Computes a positive definite {@code H} with {@code H z = s}. Returns false if rounding has left the interior. */
    boolean scale(Pairs iterate);

    /** Writes the centring that aims at the central path at {@code mu}, less the higher-order term of a predictor. */
    void correct(Direction predictor, double mu, double[] centring);

    /**
     * Writes the direction's centring plus Gondzio's correction, which pulls the products that these steps would leave
     * far from {@code mu} towards it.
     */
    void recentre(Direction direction, double primalStep, double dualStep, double mu, double[] centring);

    /** Derives {@code Δs} from {@code Δz}, and lowers the direction's limits to the boundary. */
    void complete(Direction direction);

    /** Returns whether these steps end near enough to the central path at {@code mu} for the next scaling to be good. */
    default boolean admits(Direction direction, double primalStep, double dualStep, double mu) {
        return true;
    }
}
