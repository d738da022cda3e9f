package io.resolvent.bench.kernels;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.vector.VectorOps;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.la4j.Vector;
import org.la4j.vector.dense.BasicVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The vector kernels on one thread, where the scalar ones are the plain loops. Named as in {@link SparseBenchmark}. */
@State(Scope.Thread)
public class DenseBenchmark {
    private static final int LENGTH = 10_000;

    private final double[] x = Pattern.vector(LENGTH);
    private final double[] y = Pattern.vector(LENGTH);
    private final double[] out = new double[LENGTH];
    private final VectorOps vector = new Workspace(Kernels.VECTOR, 1).vectors();
    private final VectorOps scalar = new Workspace(Kernels.SCALAR, 1).vectors();
    private final Vector la4jX = new BasicVector(x);
    private final Vector la4jY = new BasicVector(y);
    private final DMatrixRMaj ejmlX = DMatrixRMaj.wrap(LENGTH, 1, x);
    private final DMatrixRMaj ejmlY = DMatrixRMaj.wrap(LENGTH, 1, y);
    private final DMatrixRMaj ejmlOut = DMatrixRMaj.wrap(LENGTH, 1, out);

    @Benchmark
    public double dot_vector() {
        return vector.dot(x, y);
    }

    @Benchmark
    public double dot_plain() {
        return scalar.dot(x, y);
    }

    @Benchmark
    public double dot_la4j() {
        return la4jX.innerProduct(la4jY);
    }

    @Benchmark
    public double dot_ejml() {
        return CommonOps_DDRM.dot(ejmlX, ejmlY);
    }

    @Benchmark
    public void combine_vector() {
        vector.combine(2, x, 3, y, out);
    }

    @Benchmark
    public void combine_plain() {
        scalar.combine(2, x, 3, y, out);
    }

    @Benchmark
    public Vector combine_la4j() {
        return la4jX.multiply(2).add(la4jY.multiply(3));
    }

    @Benchmark
    public void combine_ejml() {
        CommonOps_DDRM.add(2, ejmlX, 3, ejmlY, ejmlOut);
    }

    @Benchmark
    public double axpyDot_vector() {
        return vector.axpyDot(1e-9, x, out, y);
    }

    @Benchmark
    public double axpyDot_plain() {
        return scalar.axpyDot(1e-9, x, out, y);
    }
}
