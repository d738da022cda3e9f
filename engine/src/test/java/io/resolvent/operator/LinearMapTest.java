package io.resolvent.operator;

import static io.resolvent.proximal.Algebra.dot;
import static io.resolvent.proximal.Algebra.times;
import static io.resolvent.proximal.Algebra.transpose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;

public class LinearMapTest {
    private final SplittableRandom random = new SplittableRandom(5);

    /** Returns a map that the library knows only by its products. */
    public static LinearMap opaque(double[][] a) {
        double[][] transposed = transpose(a);
        return new LinearMap() {
            @Override
            public int rows() {
                return a.length;
            }

            @Override
            public int columns() {
                return transposed.length;
            }

            @Override
            public void apply(double[] x, double[] out) {
                Arrays.setAll(out, i -> dot(a[i], x));
            }

            @Override
            public void applyTransposed(double[] y, double[] out) {
                Arrays.setAll(out, j -> dot(transposed[j], y));
            }
        };
    }

    @Test
    void theNormEstimateLiesJustAboveTheLargestSingularValue() {
        for (int trial = 0; trial < 10; trial++) {
            double[][] a = Dense.matrix(random, 30, 12);
            double norm = Matrix.from2DArray(a)
                    .withDecompositor(LinearAlgebra.SVD)
                    .decompose()[1]
                    .max();
            assertThat(Dense.map(a).estimateNorm()).isBetween(norm, 1.04 * norm);
            assertThat(opaque(a).estimateNorm()).isBetween(norm, 1.04 * norm);
        }
        assertThat(LinearMap.scaledIdentity(4, -3).estimateNorm()).isEqualTo(3);
        assertThat(opaque(new double[2][3]).estimateNorm()).isZero();
    }

    @Test
    void aStackMultipliesLikeItsRows() {
        double[][] a = Dense.matrix(random, 1, 2);
        double[][] whole = {a[0], {2, 0}, {0, 3}};
        double[] x = {1, -2};
        double[] y = {3, 4, 5};
        for (LinearMap top : new LinearMap[] {Dense.map(a), opaque(a)}) {
            LinearMap stack = LinearMap.stack(top, LinearMap.diagonal(new double[] {2, 3}));
            double[] image = new double[3];
            double[] back = {9, 9};
            stack.apply(x, image);
            stack.applyTransposed(y, back);
            assertThat(image).containsExactly(times(whole, x), within(1e-14));
            assertThat(back).containsExactly(times(transpose(whole), y), within(1e-14));
        }
    }
}
