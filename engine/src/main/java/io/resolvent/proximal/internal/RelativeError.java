package io.resolvent.proximal.internal;

/**
 * The tests that accept an inexact proximal step. A candidate for {@code 0 ∈ c T(y) + M (y − z)} is a point {@code y}
 * and a value {@code v} in the ε-enlargement of {@code T} there. It makes the move {@code y − z}, pushes by {@code c
 * M⁻¹v}, and errs by the sum of the two. All three come in squared, in the norm of {@code M}. NaN and infinity fail.
 */
public final class RelativeError {
    private RelativeError() {}

    /**
     * The test under which {@code z − c M⁻¹v} is a safe next iterate: PLS08 Prop. 3.1, LPS09 (16), MS13 (8).
     *
     * @param enlargement {@code c ε}
     */
    public static boolean allowsExtragradient(double error, double enlargement, double move, double sigma) {
        return atMost(error + 2 * enlargement, sigma * sigma * move);
    }

    /**
     * The weaker test under which a hyperplane parts {@code z} from the solutions: PLS08 (3.2), LPS09 (14).
     *
     * @param enlargement {@code c ε}
     */
    public static boolean allowsProjection(double error, double enlargement, double move, double push, double sigma) {
        return atMost(error + 2 * enlargement, sigma * sigma * (push + move));
    }

    /** The extragradient test with a slack that one iteration hands to the next: GAM17 (11), whose σ is our σ². */
    public static boolean allowsWithSlack(double error, double slack, double move, double lastSlack, double sigma) {
        return atMost(error + slack, sigma * sigma * move + lastSlack);
    }

    /** Returns σ, if it is admissible. */
    public static double requireTolerance(double sigma) {
        if (!(sigma >= 0 && sigma < 1)) {
            throw new IllegalArgumentException("the error tolerance must lie in [0, 1), not " + sigma);
        }
        return sigma;
    }

    /** Returns the factor on a projection or on ADMM's step, if it is admissible. */
    public static double requireRelaxation(double relaxation) {
        if (!(relaxation > 0 && relaxation < 2)) {
            throw new IllegalArgumentException("the relaxation must lie in (0, 2), not " + relaxation);
        }
        return relaxation;
    }

    private static boolean atMost(double left, double right) {
        return left <= right && right < Double.POSITIVE_INFINITY;
    }
}
