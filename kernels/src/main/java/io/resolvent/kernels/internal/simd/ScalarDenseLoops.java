package io.resolvent.kernels.internal.simd;

class ScalarDenseLoops implements DenseLoops {
    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    @Override
    public double weightedDot(double[] w, double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += w[i] * x[i] * y[i];
        }
        return sum;
    }

    @Override
    public double squaredDistance(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return sum;
    }

    @Override
    public double maxAbs(double[] x, int from, int to) {
        double max = 0;
        for (int i = from; i < to; i++) {
            max = Math.max(max, Math.abs(x[i]));
        }
        return max;
    }

    @Override
    public double axpyDot(double a, double[] x, double[] y, double[] z, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            y[i] += a * x[i];
            sum += y[i] * z[i];
        }
        return sum;
    }

    @Override
    public void scale(double a, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * x[i];
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public void combine(
            double a, double[] x, double b, double[] y, double c, double[] z, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * x[i] + b * y[i] + c * z[i];
        }
    }

    @Override
    public void multiply(double[] x, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = x[i] * y[i];
        }
    }

    @Override
    public void multiplyAdd(double a, double[] w, double[] x, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * w[i] * x[i] + y[i];
        }
    }

    @Override
    public void divide(double[] x, double[] y, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = x[i] / y[i];
        }
    }

    @Override
    public void clamp(double[] x, double[] lower, double[] upper, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.min(Math.max(x[i], lower[i]), upper[i]);
        }
    }
}
