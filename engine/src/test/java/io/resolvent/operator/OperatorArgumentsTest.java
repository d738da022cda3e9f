package io.resolvent.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.resolvent.kernels.CsrMatrix;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class OperatorArgumentsTest {
    private static final double[] TWO = {1, 2};

    @Test
    void refusalsNameTheEntry() {
        refuses("weights[1]", () -> Functions.l1(new double[] {1, -1}));
        refuses("labels[1]", () -> Functions.logistic(TWO));
        refuses("lower[0]", () -> Sets.box(TWO, new double[2]));
        refuses("sizes[0]", () -> Functions.groupL2(new int[] {-1, 2}, TWO));
        refuses("origin[0]", () -> Functions.zero(1).translate(new double[] {Double.NaN}));
        refuses("steps[1]", () -> Functions.zero(2).resolve(new double[] {1, 0}, TWO, new double[2]));
        refuses("above 0", () -> Functions.zero(2).scale(0));
        refuses("normal", () -> Sets.halfSpace(new double[2], 1));
    }

    @Test
    void aQuadraticMustBeSymmetricWithNoNegativeDiagonal() {
        refuses("not symmetric", () -> Functions.quadratic(CsrMatrix.fromDense(new double[][] {{4, 1}, {0, 2}}), TWO));
        refuses("diag(P)[1]", () -> Functions.quadratic(CsrMatrix.fromDense(new double[][] {{4, 1}, {1, -2}}), TWO));
    }

    @Test
    void blocksMustFit() {
        refuses("dimension 3", () -> Functions.zero(2).plus(MonotoneMap.zero(3)));
        refuses("[2, 3]", () -> LinearMap.stack(LinearMap.identity(2), LinearMap.identity(3)));
        refuses("must have 3", () -> Functions.zero(3).shift(TWO));
    }

    @Test
    void anOperatorWithOneStepTakesNoDiagonalMetric() {
        MonotoneOperator own = new MonotoneOperator() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public void resolve(double step, double[] point, double[] out) {
                Functions.l1(2, 1).resolve(step, point, out);
            }
        };
        refuses("scalar", () -> own.scale(2).resolve(TWO, TWO, new double[2]));

        double[] x = new double[3];
        MonotoneOperator.product(own, Functions.l1(1, 1)).resolve(new double[] {1, 1, 2}, new double[] {5, 5, 5}, x);
        assertThat(x).containsExactly(4, 4, 3);
    }

    @Test
    void aDescriptionKeepsItsOwnCopy() {
        double[] weights = {1, 2};
        ConvexFunction l1 = Functions.l1(weights);
        weights[0] = 100;
        assertThat(l1.value(TWO)).isEqualTo(5);
    }

    private static void refuses(String words, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }
}
