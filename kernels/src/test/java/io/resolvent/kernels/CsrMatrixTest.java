package io.resolvent.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CsrMatrixTest {
    private record Entry(int row, int column, double value) {}

    @Property(tries = 100, seed = "1")
    void shuffledAndRepeatedEntriesGiveTheSameBits(@ForAll long seed) {
        Random random = new Random(seed);
        List<Entry> entries = new ArrayList<>();
        for (int k = random.nextInt(200); k > 0; k--) {
            entries.add(new Entry(random.nextInt(6), random.nextInt(9), Math.pow(10, random.nextGaussian() * 5)));
        }
        CsrMatrix first = build(entries);
        Collections.shuffle(entries, random);
        assertThat(build(entries)).isEqualTo(first).hasSameHashCodeAs(first);
        assertThat(first.transpose().transpose()).isEqualTo(first);
        first.forEach((i, j, v) -> assertThat(first.transpose().get(j, i)).isEqualTo(v));
    }

    @Test
    void csrArraysAreCopiedSortedAndSummed() {
        int[] columns = {2, 0, 2, 1};
        double[] values = {1, 2, 3, 4};
        CsrMatrix matrix = CsrMatrix.of(3, 3, new int[] {0, 3, 3, 4}, columns, values);
        assertThat(columns).containsExactly(2, 0, 2, 1);
        values[3] = 99;
        matrix.values()[0] = 99;
        assertThat(matrix).isEqualTo(CsrMatrix.fromDense(new double[][] {{2, 0, 4}, {0, 0, 0}, {0, 4, 0}}));
    }

    @Test
    void rowsTimesColumnsMayOverflowAnInt() {
        int n = 70_000;
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int k = 0; k < 100_000; k++) {
            builder.add(k % n, n - 1 - k / 2, 1);
        }
        CsrMatrix matrix = builder.build();
        double[] x = new double[n];
        double[] y = new double[n];
        x[n - 1] = 3;
        matrix.multiply(x, y);
        assertThat(matrix.entries()).isEqualTo(100_000);
        assertThat(y).startsWith(3, 3, 0);
    }

    @Test
    void symmetryIgnoresStoredZeros() {
        assertThat(CsrMatrix.builder(3, 3)
                        .add(0, 2, 0)
                        .add(1, 2, 5)
                        .add(2, 1, 5)
                        .build()
                        .isSymmetric())
                .isTrue();
        assertThat(CsrMatrix.builder(3, 3).add(2, 0, 1).build().isSymmetric()).isFalse();
        assertThat(CsrMatrix.builder(3, 3).add(0, 2, 1).add(2, 0, -1).build().isSymmetric())
                .isFalse();
        assertThat(CsrMatrix.builder(2, 3).build().isSymmetric()).isFalse();
    }

    @Test
    void badEntriesAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.builder(2, 2).add(1, 0, Double.NaN))
                .withMessage("entry (1, 0) is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.builder(2, 2).add(0, 2, 1))
                .withMessageContaining("(0, 2) is outside");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.builder(1, 1)
                        .add(0, 0, 1e308)
                        .add(0, 0, 1e308)
                        .build())
                .withMessageContaining("sum to Infinity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.identity(2).withValues(new double[] {1, Double.NEGATIVE_INFINITY}))
                .withMessage("entry (1, 1) is -Infinity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.of(2, 2, new int[] {0, 2, 1}, new int[2], new double[2]))
                .withMessageContaining("rowStarts[2]");
    }

    private static CsrMatrix build(List<Entry> entries) {
        CsrBuilder builder = CsrMatrix.builder(6, 9);
        entries.forEach(entry -> builder.add(entry.row(), entry.column(), entry.value()));
        return builder.build();
    }
}
