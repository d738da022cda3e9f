package io.resolvent.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.kernels.CsrMatrix;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
    private static final CsrMatrix FULL = CsrMatrix.fromDense(new double[][] {{4, 1}, {1, 2}});

    private static QuadraticProgram.Builder twoVariables() {
        return QuadraticProgram.builder(new double[] {1, 1});
    }

    private static CsrMatrix stored(double[]... given) {
        return twoVariables().quadratic(CsrMatrix.fromDense(given)).build().quadratic();
    }

    @Test
    void eitherTriangleMeansTheFullMatrix() {
        assertThat(stored(new double[] {4, 1}, new double[] {0, 2})).isEqualTo(FULL);
        assertThat(stored(new double[] {4, 0}, new double[] {1, 2})).isEqualTo(FULL);
        assertThat(stored(new double[] {4, 1}, new double[] {1, 2})).isEqualTo(FULL);
    }

    @Test
    void roundingIsForgivenButAnUnsymmetricMatrixIsNamed() {
        assertThat(stored(new double[] {4, 1 + 1e-15}, new double[] {1, 2}).isSymmetric())
                .isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stored(new double[] {4, 1}, new double[] {3, 2}))
                .withMessageContaining("P is not symmetric: P[1, 0] = 3.0, but P[0, 1] = 1.0");
    }

    @Test
    void badDataIsRefusedByName() {
        double[] zeros = {0, 0};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QuadraticProgram.builder(new double[] {0, Double.NaN}))
                .withMessageContaining("q[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> twoVariables().constant(Double.POSITIVE_INFINITY))
                .withMessageContaining("constant");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> twoVariables().bounds(new double[] {0, 1}, zeros))
                .withMessageContaining("lower[1] = 1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> twoVariables().constraints(FULL, zeros, new double[] {Double.NaN, 1}))
                .withMessageContaining("rowUpper[0] = NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> twoVariables().quadratic(CsrMatrix.identity(3)))
                .withMessageContaining("P has 3 columns");
    }

    @Test
    void hugeBoundsAreInfiniteAndArraysAreCopied() {
        double[] lower = {-1e20, 0};
        QuadraticProgram program = twoVariables()
                .bounds(lower, new double[] {1e19, Double.MAX_VALUE})
                .build();
        lower[1] = 5;
        program.lowerBounds()[1] = 5;
        assertThat(program.lowerBounds()).containsExactly(Double.NEGATIVE_INFINITY, 0);
        assertThat(program.upperBounds()).containsExactly(1e19, Double.POSITIVE_INFINITY);
    }

    @Test
    void theObjectiveCountsHalfOfTheQuadraticForm() {
        assertThat(twoVariables().quadratic(FULL).constant(10).build().objective(new double[] {1, 2}))
                .isEqualTo(21);
    }
}
