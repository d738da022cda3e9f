package io.resolvent.datasets;

import static io.resolvent.datasets.Texts.GENERAL;
import static io.resolvent.datasets.Texts.PADDING;
import static io.resolvent.datasets.Texts.PADDING_LINES;
import static io.resolvent.datasets.Texts.assertRefused;
import static io.resolvent.datasets.Texts.input;
import static org.assertj.core.api.Assertions.assertThat;

import io.resolvent.kernels.CsrMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
    private static final int LINES = 60_000;

    private static CsrMatrix read(String kindAndBody) throws IOException {
        return MatrixMarket.read(input("%%MatrixMarket " + kindAndBody));
    }

    private static CsrMatrix dense(double[]... rows) {
        return CsrMatrix.fromDense(rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "matrix coordinate real general|2 2 4|2 2 1|1 2 3|2 1 3|2 2 4",
                "MATRIX Coordinate INTEGER Symmetric|% note||2 2 2|2 1 3 % note|% note|2 2 5|",
                "matrix coordinate real symmetric|2 2 2|1 2 3|2 2 5",
                "matrix coordinate double hermitian|2 2 2|2 1 3|2 2 5",
                "matrix array real general|2 2|0|3|3|5",
                "matrix array real symmetric|2 2|0|3|5"
            })
    void everyKindOfFileGivesTheSameMatrix(String text) throws IOException {
        assertThat(read(text)).isEqualTo(dense(new double[] {0, 3}, new double[] {3, 5}));
    }

    @Test
    void arraysRunDownTheColumns() throws IOException {
        assertThat(read("matrix array real general|2 3|1|2|3|4|5|6"))
                .isEqualTo(dense(new double[] {1, 3, 5}, new double[] {2, 4, 6}));
    }

    @Test
    void skewEntriesChangeSignAcrossTheDiagonal() throws IOException {
        CsrMatrix skew = dense(new double[] {0, -1, -2}, new double[] {1, 0, -3}, new double[] {2, 3, 0});
        assertThat(read("matrix array real skew-symmetric|3 3|1|2|3")).isEqualTo(skew);
        assertThat(read("matrix coordinate real skew-symmetric|3 3 3|2 1 1|1 3 -2|3 2 3"))
                .isEqualTo(skew);
    }

    @Test
    void aPatternHoldsOnes() throws IOException {
        assertThat(read("matrix coordinate pattern general|2 2 2|1 1|2 2")).isEqualTo(CsrMatrix.identity(2));
    }

    @Test
    void rowsTimesColumnsMayOverflowAnInt() throws IOException {
        assertThat(read("matrix coordinate real general|70000 70000 1|70000 69999 2")
                        .get(69_999, 69_998))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            matrix coordinate complex general|1 1 0                 # 1 # 'complex' is not supported
            matrix array real                                       # 1 # symmetry is missing
            vector coordinate real symmetric|1 0                    # 1 # a vector cannot be symmetric
            matrix array pattern general|1 1                        # 1 # cannot be a pattern
            matrix array real general|% only this                   # 2 # ends before the line that gives the sizes
            matrix array real symmetric|2 3                         # 2 # must be square
            matrix array real general|70000 70000                   # 2 # more than the limit
            matrix coordinate real general|3000000000 1 0           # 2 # from 0 to 1000000000
            matrix coordinate real general|2 2 2000000000|1 1 1     # 3 # ends after 1 of the 2000000000 entries
            matrix coordinate real general|2 2 1|1 1 1||2 2 1       # 5 # more than the 1 entries that line 2 declares
            matrix coordinate real general|2 2 1|0 1 1              # 3 # row index must be a whole number from 1 to 2
            matrix coordinate real general|2 2 1|1 1.5 1            # 3 # not '1.5'
            matrix coordinate real general|2 2 1|1 1                # 3 # the value is missing
            matrix coordinate real general|2 2 1|1 1 1 0            # 3 # unexpected '0'
            matrix coordinate real general|2 2 1|1 1 nan            # 3 # 'nan' is not a number
            matrix coordinate real general|2 2 1|1 1 -Inf           # 3 # is infinite
            matrix coordinate real general|2 2 1|1 1 1e999          # 3 # overflows
            matrix coordinate real general|2 2 1|1 1 2,5            # 3 # decimal comma
            matrix coordinate real general|1 1 2|1 1 1e308|1 1 1e308 # 0 # sum to Infinity
            matrix coordinate real skew-symmetric|2 2 1|1 1 1       # 3 # zero diagonal
            matrix coordinate real symmetric|2 2 2|2 1 1|1 2 1      # 1 # entries at 2 1 and 1 2
            """)
    void faultsAreNamedWithTheirLine(String text, long line, String cause) {
        assertRefused(() -> read(text), line, cause);
    }

    @Test
    void aLongFileThatCannotFitIsRefusedAtItsHeader() {
        Input input = input(GENERAL + "9 9 2000000000|" + "1 1 1|".repeat(LINES));
        assertRefused(() -> MatrixMarket.read(input), 2, "-Xmx");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void manyBlocksGiveOneMatrixAndTheFirstFaultAtAnyThreadCount(int threads) throws IOException {
        var random = new Random(1);
        var expected = CsrMatrix.builder(300, 300);
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < LINES; k++) {
            int row = random.nextInt(300);
            int column = random.nextInt(300);
            double value = random.nextGaussian();
            expected.add(row, column, value);
            lines.add((row + 1) + " " + (column + 1) + " " + value + "\r");
        }
        assertThat(readLines(LINES, lines, threads)).isEqualTo(expected.build());
        assertRefused(() -> readLines(41_234, lines, threads), PADDING_LINES + 41_237, "more than");
        assertRefused(() -> readLines(LINES + 1, lines, threads), PADDING_LINES + LINES + 2, "ends after");
        lines.set(30_000, "1 1 first");
        lines.set(41_000, "1 1 second");
        assertRefused(() -> readLines(LINES, lines, threads), PADDING_LINES + 30_003, "'first'");
    }

    private static CsrMatrix readLines(int declared, List<String> lines, int threads) throws IOException {
        return MatrixMarket.read(input(GENERAL + "300 300 " + declared + "|" + PADDING + String.join("|", lines))
                .withThreads(threads));
    }
}
