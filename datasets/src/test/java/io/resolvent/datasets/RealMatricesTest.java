package io.resolvent.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.resolvent.kernels.CsrMatrix;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("data")
class RealMatricesTest {
    static List<Path> invalid() {
        return RealData.files("mtx-format/invalid", ".mtx");
    }

    static Stream<Path> valid() {
        return Stream.of("", "/permissive", "/symmetry", "/symmetry_array")
                .flatMap(folder -> RealData.files("mtx-format" + folder, ".mtx").stream());
    }

    @ParameterizedTest
    @MethodSource("invalid")
    void invalidFilesAreRefusedWithALine(Path file) {
        assertThatExceptionOfType(DataFileException.class)
                .isThrownBy(() -> MatrixMarket.read(file))
                .matches(e -> e.line() > 0);
        assertThatExceptionOfType(DataFileException.class).isThrownBy(() -> Vectors.read(file));
    }

    @ParameterizedTest
    @MethodSource("valid")
    void realFilesAreReadAsTheirGeneralTwins(Path file) throws IOException {
        if (Files.readAllLines(file).get(0).contains("complex")) {
            assertThatExceptionOfType(DataFileException.class)
                    .isThrownBy(() -> MatrixMarket.read(file))
                    .withMessageContaining("'complex' is not supported");
            return;
        }
        CsrMatrix matrix = MatrixMarket.read(file);
        assertThat(matrix.entries()).isPositive();
        Path twin = Path.of(file.toString().replace(".mtx", "_general.mtx"));
        if (Files.exists(twin)) {
            assertThat(matrix).isEqualTo(MatrixMarket.read(twin));
        }
    }

    @Test
    void theCollectionHasTheSizesOfItsIndex() throws IOException {
        List<String> index = Files.readAllLines(RealData.path("matrices/index.csv"));
        List<String> heading = List.of(index.get(0).split(",", -1));
        for (String line : index.subList(1, index.size())) {
            String[] cells = line.split(",", -1);
            CsrMatrix matrix = MatrixMarket.read(RealData.path("matrices/" + cells[0] + ".mtx.gz"));
            assertThat(matrix.rows()).as(cells[0]).hasToString(cells[heading.indexOf("n")]);
            assertThat(matrix.entries()).as(cells[0]).hasToString(cells[heading.indexOf("nnz_expanded")]);
        }
    }
}
