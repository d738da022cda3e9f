package io.resolvent.cli;

import static io.resolvent.cli.Invocation.resolvent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.resolvent.datasets.MatrixMarket;
import io.resolvent.datasets.Vectors;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on public problems, from files to files. */
@Tag("data")
class RealDataTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"pde2961,vmnpm", "pde2961,npm", "add32,vmnpm", "add32,npm", "cage9,vmnpm", "cage9,npm"})
    void theMainJobSolvesARealMatrixOnVectorKernels(String name, String method) throws IOException {
        Path file = RealData.path("matrices/" + name + ".mtx.gz");
        CsrMatrix h = MatrixMarket.read(file);
        double[] planted = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(h.rows())
                .toArray();
        double[] b = new double[h.rows()];
        h.multiply(planted, b);
        MatrixMarket.write(b, folder.resolve("b"));

        Invocation run = resolvent(
                "equations",
                file,
                "--rhs",
                folder.resolve("b"),
                "--phi cubic --json --method",
                method,
                "--out",
                folder.resolve("z"));

        assertThat(run.succeeded().text("kernels")).isEqualTo("vector");
        double[] z = Vectors.read(folder.resolve("z"));
        double[] residual = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            residual[i] = Math.pow(z[i], 3) - b[i];
        }
        h.forEach((row, column, value) -> residual[row] += value * z[column]);
        assertThat(norm(residual)).isLessThanOrEqualTo(1e-7 + 1e-10 * norm(b));
    }

    @Test
    void afiroHasItsPublishedOptimum() {
        Invocation run =
                resolvent("qp", RealData.path("netlib/afiro.mps.gz"), "--json").succeeded();
        assertThat(run.text("problem")).isEqualTo("afiro");
        assertThat(run.number("objective")).isCloseTo(-464.75314286, withinPercentage(1e-3));
    }

    @Test
    void aTestSetMayHaveFewerFeaturesThanTheTrainingSet() {
        Invocation run = resolvent(
                "fit",
                RealData.path("libsvm/a9a.gz"),
                "--loss logistic --l1 1e-4 --json --test",
                RealData.path("libsvm/a9a.t.gz"));
        assertThat(run.succeeded().number("test_accuracy")).isBetween(0.84, 0.86);
    }

    private static double norm(double[] vector) {
        return Math.sqrt(DoubleStream.of(vector).map(entry -> entry * entry).sum());
    }
}
