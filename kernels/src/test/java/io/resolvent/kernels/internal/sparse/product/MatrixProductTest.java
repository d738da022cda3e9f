package io.resolvent.kernels.internal.sparse.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.Kernels;
import io.resolvent.kernels.internal.Workspace;
import io.resolvent.kernels.internal.sparse.RowSums;
import io.resolvent.kernels.internal.sparse.Shapes;
import io.resolvent.kernels.internal.storage.Csr;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("widths")
class MatrixProductTest {
    @ParameterizedTest
    @MethodSource("io.resolvent.kernels.internal.sparse.Shapes#all")
    void productsFollowTheEntriesBeforeAndAfterAnUpdate(Csr matrix) {
        for (Kernels kernels : Kernels.values()) {
            try (Workspace workspace = new Workspace(kernels, 2)) {
                MatrixProduct forward = MatrixProduct.of(workspace, matrix);
                MatrixProduct backward = MatrixProduct.transposed(workspace, matrix);
                check(matrix, MatrixProduct.uninspected(workspace, matrix));
                check(matrix, forward);
                check(matrix.transpose(), backward);
                Csr other = Shapes.withOtherValues(matrix);
                forward.update(other);
                backward.update(other);
                check(other, forward);
                check(other.transpose(), backward);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("io.resolvent.kernels.internal.sparse.Shapes#square")
    void aShiftAddsToTheDiagonalWithTheSameBitsOnAnyTeam(Csr matrix) {
        int n = matrix.rows();
        double[] x = Shapes.vector(n, 1);
        double[] shift = Shapes.vector(n, 2);
        RowSums expected = new RowSums(n);
        matrix.forEach((i, j, v) -> expected.add(i, v * x[j]));
        for (int i = 0; i < n; i++) {
            expected.add(i, shift[i] * x[i]);
        }
        double[][] y = new double[2][n];
        for (int t = 0; t < 2; t++) {
            try (Workspace workspace = new Workspace(Kernels.VECTOR, 1 + 4 * t)) {
                MatrixProduct.of(workspace, matrix).applyShifted(shift, x, y[t]);
            }
        }
        expected.assertCloseTo(y[0]);
        assertThat(Arrays.mismatch(y[0], y[1])).isEqualTo(-1);
    }

    @Test
    void thePatternChoosesTheLayout() {
        try (Workspace workspace = new Workspace(Kernels.SCALAR, 1)) {
            assertThat(MatrixProduct.of(workspace, Shapes.lowerArrow(500)).layout())
                    .isEqualTo("runs");
            assertThat(MatrixProduct.of(workspace, Shapes.stencil(50)).layout()).isEqualTo("band slices");
            assertThat(MatrixProduct.of(workspace, Shapes.random(999, 999, 8)).layout())
                    .isEqualTo("packed slices");
            assertThat(MatrixProduct.of(workspace, Shapes.blocks()).layout()).isEqualTo("small blocks");
            assertThat(MatrixProduct.of(workspace, Shapes.stencilsInTurns(2)).layout())
                    .isEqualTo("stencils");
            assertThat(MatrixProduct.of(workspace, Shapes.stencil(3)).layout()).isEqualTo("csr");
        }
    }

    private static void check(Csr matrix, MatrixProduct product) {
        double[] x = Shapes.vector(matrix.columns(), 3);
        double[] y = new double[matrix.rows()];
        Arrays.fill(y, Double.NaN);
        product.apply(x, y);
        RowSums expected = new RowSums(matrix.rows());
        matrix.forEach((i, j, v) -> expected.add(i, v * x[j]));
        expected.assertCloseTo(y);
    }
}
