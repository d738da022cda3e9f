package io.resolvent.splitting.internal.admm;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.metric.internal.Weights;
import io.resolvent.operator.LinearMap;
import io.resolvent.operator.MonotoneOperator;
import io.resolvent.operator.internal.Accuracy;
import io.resolvent.splitting.internal.Option;
import io.resolvent.splitting.internal.Setup;
import io.resolvent.splitting.internal.subproblem.CoupledSubproblem;

/** The subproblem as it stands, for a diagonal {@code R}: in closed form, by a factorisation, or by an inner iteration. */
final class ImplicitUpdate extends BlockUpdate {
    static final double DEFAULT_TOLERANCE = 0.1;

    private final CoupledSubproblem subproblem;
    private final Accuracy accuracy;
    private final VectorOps vectors;
    private final double[] previous;

    ImplicitUpdate(MonotoneOperator operator, LinearMap map, Setup setup) {
        super(setup.binder().linear(map));
        subproblem = setup.subproblems().coupled(operator, map);
        double sigma = setup.option(Option.SUBPROBLEM_TOLERANCE).orElse(DEFAULT_TOLERANCE);
        accuracy = new Accuracy().set(sigma * sigma, 0);
        vectors = setup.vectors();
        previous = new double[point.length];
    }

    @Override
    void reset() {
        subproblem.reset();
        map.apply(point, image);
    }

    @Override
    void reweigh(Weights penalty, Weights proximal) {
        subproblem.setWeights(penalty.values(), proximal.values());
    }

    @Override
    double solve(double[] target) {
        vectors.copy(point, previous);
        double epsilon = subproblem.solve(target, previous, point, element, accuracy);
        map.apply(point, image);
        return epsilon;
    }
}
