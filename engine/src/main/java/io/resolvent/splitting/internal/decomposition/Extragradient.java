package io.resolvent.splitting.internal.decomposition;

import io.resolvent.splitting.internal.Setup;
import java.util.Arrays;

/**
 * Korpelevich's extragradient method for {@code 0 ∈ G(y) + N(y)}, which is SOL04 (3.44) with no {@code x}.
 *
 * <pre>
 * ŷ  = P(y − c G(y))
 * y⁺ = P(y − c G(ŷ))
 * </pre>
 *
 * <p>{@code G} is continuous and monotone. {@code P} is the projection onto a set, or the prox of a convex function.
 */
final class Extragradient extends ForwardBackwardForward {
    private final SecondProjection[] projections;

    Extragradient(VariationalProblem problem, Setup setup) {
        super(setup.workspace(), problem);
        projections = new SecondProjection[centre.length];
        Arrays.setAll(
                projections,
                b -> new SecondProjection(
                        problem.constraints().get(b), problem.metrics().blocks()[b], setup));
    }

    @Override
    void restart() {
        super.restart();
        for (SecondProjection projection : projections) {
            projection.reset();
        }
    }

    @Override
    void propose(double c) {
        super.propose(c);
        for (int b = 0; b < centre.length; b++) {
            triple.epsilon += projections[b].apply(c, centre[b], triple.point[b], atPoint[b], triple.value[b]);
        }
    }
}
