package io.resolvent.newton;

import io.resolvent.kernels.internal.vector.VectorOps;
import io.resolvent.linear.LinearOperator;
import io.resolvent.operator.SmoothMap;

/** Products with a Jacobian that is never formed: {@code J v ≈ (F(z + h v) − F(z)) / h}. */
final class DirectionalDifferences implements LinearOperator {
    private final VectorOps vectors;
    private final SmoothMap map;
    private final double[] point;
    private final double[] value;
    private final double[] probe;
    private double reach;

    DirectionalDifferences(VectorOps vectors, int size, SmoothMap map) {
        this.vectors = vectors;
        this.map = map;
        point = new double[size];
        value = new double[size];
        probe = new double[size];
    }

    void moveTo(double[] z) {
        vectors.copy(z, point);
        map.evaluate(point, value);
        reach = ColouredDifferences.increment(vectors.normInf(z));
    }

    @Override
    public void apply(double[] v, double[] product) {
        double step = reach / vectors.normInf(v);
        // Near the edge of the domain, the other side or a shorter step may still be inside.
        for (int attempt = 0; attempt < ColouredDifferences.ATTEMPTS && Double.isFinite(step); attempt++) {
            vectors.combine(1, point, step, v, probe);
            if (map.evaluate(probe, product)) {
                vectors.axpy(-1, value, product);
                vectors.scale(1 / step, product, product);
                return;
            }
            step *= ColouredDifferences.RETREAT;
        }
        vectors.fill(0, product);
    }
}
