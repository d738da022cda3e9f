package io.resolvent.cli;

import static io.resolvent.cli.Invocation.resolvent;
import static io.resolvent.cli.Invocation.sample;
import static io.resolvent.cli.Invocation.withInput;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --phi cubical            | sqrt-integral
            --method admm            | vmnpm
            --method npm --lower 0   | bounds
            --tol -1                 | --tol
            --tol NaN                | --tol
            --tol 0,5                | --tol
            --time-limit 2d          | --time-limit
            --max-iterations 1.5     | --max-iterations
            --threads 0              | --threads
            --repeat 0               | --repeat
            --kernels gpu            | --kernels
            --lower 2 --upper 1      | lower
            --lower nan              | --lower
            --start inf              | --start
            --rhs absent.mtx         | absent.mtx
            --family obstacle        | either a matrix file
            --tolerance 1            | perhaps --tol
            --plot residual.pdf      | .svg or .png
            --out -                  | standard output
            --out same --trace same  | two options
            --rhs - --start -        | standard input
            """)
    void aBadOptionGetsOneMessage(String options, String expected) {
        withInput("1 2 3 4 5", "equations", sample("H.mtx"), options).wasRefused(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve                                   | unknown command 'solve'; the commands are equations
            solve qp                                | unknown command 'solve'
            info a b                                | one argument too many: 'b'
            fit data --los squared                  | unknown option '--los'; perhaps --loss
            equations                               | --family
            equations --family ring --size 3        | lower-arrow
            lcp M.mtx                               | q.mtx
            qp                                      | FILE
            fit data                                | --loss
            fit data --loss cubic                   | logistic
            fit data --loss squared --l1 0,1        | --l1
            generate obstacle --size 4              | --out-dir
            """)
    void badUsageGetsOneMessage(String commandLine, String expected) {
        resolvent(commandLine).wasRefused(expected);
    }

    @Test
    void noCommandListsTheCommands() {
        resolvent().wasRefused("equations", "qp", "fit");
    }

    @Test
    void aMalformedFileIsNamedWithItsLine() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.mtx"), BANNER + "2 2 2\n1 1 1\n2 2 nan\n");
        resolvent("equations", file, "--json").wasRefused("bad.mtx, line 4");
    }

    @Test
    void shapesThatDoNotFitNameTheFile() {
        withInput(BANNER + "2 3 0\n", "equations -").wasRefused("standard input", "square");
        resolvent("lcp", sample("M.mtx"), sample("b.mtx")).wasRefused("b.mtx", "5", "3");
    }

    @Test
    void onlyTheStartMayBeOverwritten() throws IOException {
        Path vector = Files.writeString(folder.resolve("v"), "1 2 3 4 5");
        Path link = Files.createSymbolicLink(folder.resolve("link"), vector);
        resolvent("equations", sample("H.mtx"), "--rhs", link, "--out", vector).wasRefused("link", "also named");
        assertThat(vector).hasContent("1 2 3 4 5");
        resolvent("equations", sample("H.mtx"), "--start", vector, "--out", vector);
        assertThat(vector).content().startsWith("%%MatrixMarket");
    }

    @Test
    void helpIsUnderstoodAsACommand() {
        assertThat(resolvent("help")).isEqualTo(resolvent("--help"));
        assertThat(resolvent("help qp")).isEqualTo(resolvent("qp --help"));
    }

    @Test
    void anUnwritableOutputIsFoundBeforeAnythingIsRead() {
        resolvent("equations absent.mtx --out", folder.resolve("no/z.mtx")).wasRefused("z.mtx", "cannot be written");
        assertThat(folder).isEmptyDirectory();
    }
}
