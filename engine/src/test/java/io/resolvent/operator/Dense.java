package io.resolvent.operator;

import io.resolvent.kernels.CsrMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Plain dense algebra and seeded data, for writing a formula down a second time. */
public final class Dense {
    private Dense() {}

    public static double[] vector(int n, IntToDoubleFunction entry) {
        double[] x = new double[n];
        Arrays.setAll(x, entry);
        return x;
    }

    public static double[] uniform(SplittableRandom random, int n, double low, double high) {
        return random.doubles(n, low, high).toArray();
    }

    public static double[][] matrix(SplittableRandom random, int rows, int columns) {
        double[][] a = new double[rows][];
        Arrays.setAll(a, i -> uniform(random, columns, -1, 1));
        return a;
    }

    /** Returns {@code B'B + skew (C − C')}, with a {@code B} of this rank. */
    public static double[][] monotone(SplittableRandom random, int n, int rank, double skew) {
        double[][] b = matrix(random, n, rank);
        double[][] c = matrix(random, n, n);
        double[][] m = new double[n][];
        Arrays.setAll(m, i -> vector(n, j -> dot(b[i], b[j]) + skew * (c[i][j] - c[j][i])));
        return m;
    }

    public static LinearMap map(double[][] a) {
        return LinearMap.of(CsrMatrix.fromDense(a));
    }

    public static double dot(double[] x, double[] y) {
        return Arrays.stream(vector(x.length, i -> x[i] * y[i])).sum();
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** Returns {@code x + a y}. */
    public static double[] plus(double[] x, double a, double[] y) {
        return vector(x.length, i -> x[i] + a * y[i]);
    }

    public static double[] times(double[][] a, double[] x) {
        return vector(a.length, i -> dot(a[i], x));
    }

    public static double[][] transpose(double[][] a) {
        double[][] t = new double[a[0].length][];
        Arrays.setAll(t, j -> vector(a.length, i -> a[i][j]));
        return t;
    }

    /** Returns {@code M + diag(g) + A' diag(h) A}. */
    public static double[][] normal(double[][] m, double[] g, double[][] a, double[] h) {
        double[][] sum = new double[g.length][];
        Arrays.setAll(
                sum,
                i -> vector(
                        g.length,
                        j -> m[i][j] + (i == j ? g[i] : 0) + dot(h, vector(h.length, k -> a[k][i] * a[k][j]))));
        return sum;
    }

    public static double[] solve(double[][] a, double[] b) {
        Matrix copy = Matrix.from2DArray(a).copy();
        return copy.withSolver(LinearAlgebra.SolverFactory.FORWARD_BACK_SUBSTITUTION)
                .solve(Vector.fromArray(b.clone()))
                .toDenseVector()
                .toArray();
    }

    public static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
