package io.resolvent.kernels.internal.simd;

/** Loops over {@code from} up to {@code to} of dense vectors. An output may be one of the inputs. */
public interface DenseLoops {
    /** Returns {@code Σ x y}. */
    double dot(double[] x, double[] y, int from, int to);

    /** Returns {@code Σ w x y}. */
    double weightedDot(double[] w, double[] x, double[] y, int from, int to);

    /** Returns {@code Σ (x − y)²}. */
    double squaredDistance(double[] x, double[] y, int from, int to);

    /** Returns {@code max |x|}, or NaN if there is one. */
    double maxAbs(double[] x, int from, int to);

    /** {@code out = a x}. */
    void scale(double a, double[] x, double[] out, int from, int to);

    /** {@code out = a x + b y}. */
    void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to);

    /** {@code out = a x + b y + c z}. */
    void combine(double a, double[] x, double b, double[] y, double c, double[] z, double[] out, int from, int to);

    /** {@code y += a x}; returns {@code Σ y z} of the new {@code y}. */
    double axpyDot(double a, double[] x, double[] y, double[] z, int from, int to);

    /** {@code out = x ∘ y}. */
    void multiply(double[] x, double[] y, double[] out, int from, int to);

    /** {@code out = a (w ∘ x) + y}. */
    void multiplyAdd(double a, double[] w, double[] x, double[] y, double[] out, int from, int to);

    /** {@code out = x / y}. */
    void divide(double[] x, double[] y, double[] out, int from, int to);

    /** {@code out = min(max(x, lower), upper)}; NaN stays NaN. */
    void clamp(double[] x, double[] lower, double[] upper, double[] out, int from, int to);
}
