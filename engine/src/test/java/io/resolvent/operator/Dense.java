package io.resolvent.operator;

import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.vector;

import io.resolvent.kernels.CsrMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded dense data, and the matrix of a subproblem written out. */
public final class Dense {
    private Dense() {}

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
}
