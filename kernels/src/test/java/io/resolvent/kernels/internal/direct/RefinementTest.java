package io.resolvent.kernels.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.storage.Csr;
import org.junit.jupiter.api.Test;

class RefinementTest {
    private final Workspace workspace = new Workspace(Kernels.VECTOR, 1);

    @Test
    void removesTheStaticRegularisationOfASaddlePoint() {
        Csr whole = TestMatrices.dense(new double[] {4, 1, 1}, new double[] {1, 2, 1}, new double[] {1, 1, 0});
        double[] expected = {0.25, 0.75, -2.75};
        for (Csr stored : new Csr[] {whole, TestMatrices.upperTriangle(whole)}) {
            Analysis constraintFirst = Analysis.of(stored, new int[] {2, 0, 1}, workspace);
            Factorization ldl = Factorization.quasiDefinite(constraintFirst, new byte[] {1, 1, -1}, workspace);
            ldl.factor(stored.value, new double[] {1e-4, 1e-4, -1e-4});
            Refinement refinement = new Refinement(ldl);
            double[] b = TestMatrices.times(whole, expected);
            double[] x = new double[3];
            assertThat(refinement.solve(stored.value, null, b, x, 1e-14, 0)).isGreaterThan(1e-6);
            assertThat(refinement.solve(stored.value, null, b, x, 1e-14, 10)).isLessThanOrEqualTo(1e-14);
            assertThat(x).containsExactly(expected, within(1e-13));
        }
    }

    @Test
    void repairsAReplacedPivot() {
        Csr rotation = TestMatrices.dense(new double[] {0, 1}, new double[] {-1, 0});
        Factorization lu = Factorization.lu(Analysis.of(rotation, workspace), workspace);
        lu.factor(rotation.value);
        double[] x = new double[2];
        new Refinement(lu).solve(rotation.value, null, new double[] {3, 5}, x, 0, 5);
        assertThat(lu.replacedPivots()).isOne();
        assertThat(x).containsExactly(new double[] {-5, 3}, within(1e-14));
    }

    @Test
    void keepsTheFirstSolutionWhenCorrectionsDiverge() {
        Csr one = TestMatrices.dense(new double[] {1});
        Factorization ldl = Factorization.definite(Analysis.of(one, workspace), workspace);
        ldl.factor(one.value);
        double[] x = new double[1];
        double error = new Refinement(ldl).solve(one.value, new double[] {3}, new double[] {1}, x, 0, 5);
        assertThat(x).containsExactly(1);
        assertThat(error).isEqualTo(3);
    }
}
