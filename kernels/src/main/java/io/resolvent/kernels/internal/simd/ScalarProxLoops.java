package io.resolvent.kernels.internal.simd;

/** The proxes in plain loops, without branches so that the compiler can vectorise them. */
class ScalarProxLoops implements ProxLoops {
    @Override
    public void positivePart(double[] v, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = Math.max(v[i], 0);
        }
    }

    @Override
    public void shrink(double[] v, double[] t, double l1, double l2, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double bound = t[i] * l1;
            x[i] = (v[i] - Math.min(Math.max(v[i], -bound), bound)) / (t[i] * l2 + 1);
        }
    }

    @Override
    public void huber(double[] v, double[] t, double threshold, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double reach = t[i] * threshold;
            x[i] = Math.min(Math.max(v[i] / (t[i] + 1), v[i] - reach), v[i] + reach);
        }
    }

    @Override
    public void hinge(double[] v, double[] t, double[] labels, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double margin = labels[i] * v[i];
            x[i] = labels[i] * Math.max(margin, Math.min(margin + t[i], 1));
        }
    }

    @Override
    public boolean logisticNewton(double[] w, double[] t, double tolerance, double[] s, int from, int to) {
        boolean rising = false;
        for (int i = from; i < to; i++) {
            double odds = Math.exp(-s[i]);
            double share = 1 / (1 + odds);
            double pull = t[i] * odds * share;
            double rise = (w[i] - s[i] + pull) / (1 + pull * share);
            s[i] += rise;
            rising |= rise > tolerance;
        }
        return rising;
    }

    @Override
    public void slope(double[] a, double[] b, double[] t, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (a[i] - b[i]) / t[i];
        }
    }

    @Override
    public double distanceSquared(double[] a, double share, double[] b, double[] t, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double difference = a[i] - share * b[i];
            sum += difference * difference / t[i];
        }
        return sum;
    }

    @Override
    public double errorSquared(double[] v, double[] t, double[] x, double[] u, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double error = t[i] * u[i] + (x[i] - v[i]);
            sum += error * error / t[i];
        }
        return sum;
    }
}
