package io.resolvent.operator.internal;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.operator.MonotoneMap;

/** The sum of two monotone maps. */
record MapSum(MonotoneMap first, MonotoneMap second) implements BindableMap {
    static MonotoneMap of(MonotoneMap first, MonotoneMap second) {
        return first instanceof AffineMap a && second instanceof AffineMap b
                ? new AffineMap(a.form().plus(b.form()))
                : new MapSum(first, second);
    }

    @Override
    public int dimension() {
        return first.dimension();
    }

    @Override
    public boolean isGradient() {
        return first.isGradient() && second.isGradient();
    }

    @Override
    public MonotoneMap bind(Binder binder) {
        VectorOps vectors = binder.workspace().vectors();
        MonotoneMap boundFirst = binder.map(first);
        MonotoneMap boundSecond = binder.map(second);
        double[] term = new double[dimension()];
        return like((x, out) -> {
            boundFirst.apply(x, out);
            boundSecond.apply(x, term);
            vectors.axpy(1, term, out);
        });
    }
}
