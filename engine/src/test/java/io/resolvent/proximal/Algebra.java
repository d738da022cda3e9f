package io.resolvent.proximal;

import io.resolvent.kernels.CsrMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;

/** Naive dense algebra, which shares nothing with the kernels that the tests check. */
public final class Algebra {
    private Algebra() {}

    public static double[] vector(int n, IntToDoubleFunction entry) {
        return IntStream.range(0, n).mapToDouble(entry).toArray();
    }

    public static double[] gaussian(Random random, int n) {
        return vector(n, i -> random.nextGaussian());
    }

    public static double[][] gaussian(Random random, int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(i -> times(1 / Math.sqrt(columns), gaussian(random, columns)))
                .toArray(double[][]::new);
    }

    /** Returns {@code B'B + shift I} for a random {@code B} of the given rank. */
    public static double[][] semidefinite(Random random, int n, int rank, double shift) {
        double[][] b = gaussian(random, rank, n);
        return plus(product(transpose(b), b), shift, identity(n));
    }

    /** Returns a monotone matrix that is far from symmetric. */
    public static double[][] monotone(Random random, int n, double shift) {
        double[][] b = gaussian(random, n, n);
        return plus(semidefinite(random, n, n / 2, shift), 1, plus(b, -1, transpose(b)));
    }

    public static double[][] identity(int n) {
        return diagonal(vector(n, i -> 1));
    }

    public static double[][] diagonal(double[] entries) {
        return IntStream.range(0, entries.length)
                .mapToObj(i -> vector(entries.length, j -> i == j ? entries[i] : 0))
                .toArray(double[][]::new);
    }

    public static double[][] transpose(double[][] a) {
        return IntStream.range(0, a[0].length)
                .mapToObj(j -> vector(a.length, i -> a[i][j]))
                .toArray(double[][]::new);
    }

    public static double[][] product(double[][] a, double[][] b) {
        double[][] columns = transpose(b);
        return Arrays.stream(a).map(row -> times(columns, row)).toArray(double[][]::new);
    }

    public static double[][] plus(double[][] a, double factor, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> plus(a[i], factor, b[i]))
                .toArray(double[][]::new);
    }

    public static double[] plus(double[] x, double factor, double[] y) {
        return vector(x.length, i -> x[i] + factor * y[i]);
    }

    public static double[] minus(double[] x, double[] y) {
        return plus(x, -1, y);
    }

    public static double[] times(double factor, double[] x) {
        return vector(x.length, i -> factor * x[i]);
    }

    public static double[] times(double[][] a, double[] x) {
        return vector(a.length, i -> dot(a[i], x));
    }

    public static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    public static double squared(double[] x) {
        return dot(x, x);
    }

    /** Returns {@code x'M x}. */
    public static double squared(double[][] metric, double[] x) {
        return dot(x, times(metric, x));
    }

    public static double norm(double[] x) {
        return Math.sqrt(squared(x));
    }

    /** Returns the largest singular value, by as many power steps as it takes to settle. */
    public static double norm(double[][] a) {
        double[][] gram = product(transpose(a), a);
        for (int squaring = 0; squaring < 20; squaring++) {
            double size = norm(join(gram));
            gram = plus(gram, 1 / size - 1, gram);
            gram = product(gram, gram);
        }
        double[] top = times(gram, gaussian(new Random(0), gram.length));
        return norm(times(a, top)) / norm(top);
    }

    public static double[] solve(double[][] a, double[] b) {
        // la4j calls a matrix singular by its determinant, so each row is brought to length 1 first.
        double[][] rows = Arrays.stream(a).map(row -> times(1 / norm(row), row)).toArray(double[][]::new);
        Vector scaled = Vector.fromArray(vector(b.length, i -> b[i] / norm(a[i])));
        Vector x = Matrix.from2DArray(rows).withSolver(LinearAlgebra.GAUSSIAN).solve(scaled);
        return vector(b.length, x::get);
    }

    /** Returns a copy of the blocks, end to end. */
    public static double[] join(double[]... blocks) {
        return Arrays.stream(blocks).flatMapToDouble(Arrays::stream).toArray();
    }

    public static double[] clamp(double[] x, double lower, double upper) {
        return vector(x.length, i -> Math.min(Math.max(x[i], lower), upper));
    }

    public static double[] shrink(double[] x, double threshold) {
        return minus(x, clamp(x, -threshold, threshold));
    }

    public static CsrMatrix sparse(double[][] a) {
        return CsrMatrix.fromDense(a);
    }
}
