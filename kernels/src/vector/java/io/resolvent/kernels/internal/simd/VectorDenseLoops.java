package io.resolvent.kernels.internal.simd;

import static io.resolvent.kernels.internal.simd.Lanes.LANES;
import static io.resolvent.kernels.internal.simd.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** Whole vectors here, and what is left over in the scalar loops. Sums keep two accumulators, to hide the latency. */
final class VectorDenseLoops implements DenseLoops {
    private static final ScalarDenseLoops TAIL = new ScalarDenseLoops();

    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), even);
            odd = DoubleVector.fromArray(SPECIES, x, i + LANES).fma(DoubleVector.fromArray(SPECIES, y, i + LANES), odd);
        }
        DoubleVector both = even.add(odd);
        double sum = TAIL.dot(x, y, i, to);
        for (int lane = 0; lane < LANES; lane++) {
            sum += both.lane(lane);
        }
        return sum;
    }

    @Override
    public double weightedDot(double[] w, double[] x, double[] y, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = DoubleVector.fromArray(SPECIES, w, i)
                    .mul(DoubleVector.fromArray(SPECIES, x, i))
                    .fma(DoubleVector.fromArray(SPECIES, y, i), even);
            odd = DoubleVector.fromArray(SPECIES, w, i + LANES)
                    .mul(DoubleVector.fromArray(SPECIES, x, i + LANES))
                    .fma(DoubleVector.fromArray(SPECIES, y, i + LANES), odd);
        }
        DoubleVector both = even.add(odd);
        double sum = TAIL.weightedDot(w, x, y, i, to);
        for (int lane = 0; lane < LANES; lane++) {
            sum += both.lane(lane);
        }
        return sum;
    }

    @Override
    public double squaredDistance(double[] x, double[] y, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            DoubleVector first = DoubleVector.fromArray(SPECIES, x, i).sub(DoubleVector.fromArray(SPECIES, y, i));
            even = first.fma(first, even);
            DoubleVector second =
                    DoubleVector.fromArray(SPECIES, x, i + LANES).sub(DoubleVector.fromArray(SPECIES, y, i + LANES));
            odd = second.fma(second, odd);
        }
        DoubleVector both = even.add(odd);
        double sum = TAIL.squaredDistance(x, y, i, to);
        for (int lane = 0; lane < LANES; lane++) {
            sum += both.lane(lane);
        }
        return sum;
    }

    @Override
    public double axpyDot(double a, double[] x, double[] y, double[] z, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            DoubleVector first = DoubleVector.fromArray(SPECIES, x, i).fma(va, DoubleVector.fromArray(SPECIES, y, i));
            first.intoArray(y, i);
            even = first.fma(DoubleVector.fromArray(SPECIES, z, i), even);
            DoubleVector second = DoubleVector.fromArray(SPECIES, x, i + LANES)
                    .fma(va, DoubleVector.fromArray(SPECIES, y, i + LANES));
            second.intoArray(y, i + LANES);
            odd = second.fma(DoubleVector.fromArray(SPECIES, z, i + LANES), odd);
        }
        DoubleVector both = even.add(odd);
        double sum = TAIL.axpyDot(a, x, y, z, i, to);
        for (int lane = 0; lane < LANES; lane++) {
            sum += both.lane(lane);
        }
        return sum;
    }

    @Override
    public double maxAbs(double[] x, int from, int to) {
        DoubleVector max = DoubleVector.zero(SPECIES);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            max = max.max(DoubleVector.fromArray(SPECIES, x, i).abs());
        }
        return Math.max(max.reduceLanes(VectorOperators.MAX), TAIL.maxAbs(x, i, to));
    }

    @Override
    public void scale(double a, double[] x, double[] out, int from, int to) {
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i).mul(a).intoArray(out, i);
        }
        TAIL.scale(a, x, out, i, to);
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .fma(va, DoubleVector.fromArray(SPECIES, y, i).mul(b))
                    .intoArray(out, i);
        }
        TAIL.combine(a, x, b, y, out, i, to);
    }

    @Override
    public void combine(
            double a, double[] x, double b, double[] y, double c, double[] z, double[] out, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .fma(
                            va,
                            DoubleVector.fromArray(SPECIES, y, i)
                                    .fma(
                                            vb,
                                            DoubleVector.fromArray(SPECIES, z, i)
                                                    .mul(c)))
                    .intoArray(out, i);
        }
        TAIL.combine(a, x, b, y, c, z, out, i, to);
    }

    @Override
    public void multiply(double[] x, double[] y, double[] out, int from, int to) {
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .mul(DoubleVector.fromArray(SPECIES, y, i))
                    .intoArray(out, i);
        }
        TAIL.multiply(x, y, out, i, to);
    }

    @Override
    public void multiplyAdd(double a, double[] w, double[] x, double[] y, double[] out, int from, int to) {
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, w, i)
                    .mul(a)
                    .fma(DoubleVector.fromArray(SPECIES, x, i), DoubleVector.fromArray(SPECIES, y, i))
                    .intoArray(out, i);
        }
        TAIL.multiplyAdd(a, w, x, y, out, i, to);
    }

    @Override
    public void divide(double[] x, double[] y, double[] out, int from, int to) {
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .div(DoubleVector.fromArray(SPECIES, y, i))
                    .intoArray(out, i);
        }
        TAIL.divide(x, y, out, i, to);
    }

    @Override
    public void clamp(double[] x, double[] lower, double[] upper, double[] out, int from, int to) {
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .max(DoubleVector.fromArray(SPECIES, lower, i))
                    .min(DoubleVector.fromArray(SPECIES, upper, i))
                    .intoArray(out, i);
        }
        TAIL.clamp(x, lower, upper, out, i, to);
    }
}
