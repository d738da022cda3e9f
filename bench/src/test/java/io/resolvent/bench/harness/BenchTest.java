package io.resolvent.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    @Test
    void aSecondRunKeepsFinishedRowsAndAddsTheRest() throws IOException {
        assertThat(sample("--only", "^n=100$")).isZero();
        List<String> first = csv();
        assertThat(first).hasSize(3).first().isEqualTo("case,subject,n,seconds");

        assertThat(sample()).isZero();
        assertThat(csv()).hasSize(7).containsAll(first);
        assertThat(folder.resolve("time.png")).isNotEmptyFile();
        assertThat(folder.resolve("machine.txt"))
                .content()
                .contains(Runtime.version().toString());
    }

    @Test
    void freshReplacesOnlyTheChosenCases() throws IOException {
        Files.writeString(folder.resolve("results.csv"), "case,subject,seconds\nn=100,old,9\nn=1000,old,9\n");
        sample("--fresh", "--only", "^n=100$");
        assertThat(ResultFile.read(folder.resolve("results.csv")).rows())
                .extracting(Row::subject)
                .containsExactly("serial", "parallel", "old");
    }

    @Test
    void aCaseThatFailsIsNotStoredAndDoesNotStopTheNext() throws IOException {
        var file = new ResultFile(folder.resolve("results.csv"));
        var run = new Run(file, name -> true, Map.of(), new PrintWriter(printed));
        run.measure("bad", () -> {
            throw new IOException("broken");
        });
        run.measure("good, \"quoted\"", () -> List.of(Row.of("a").with("x", 1.5)));

        assertThat(run.failures()).containsExactly("bad");
        assertThat(ResultFile.read(folder.resolve("results.csv")).rows())
                .extracting(Row::caseName)
                .containsExactly("good, \"quoted\"");
    }

    @Test
    void resultsOfAnotherMachineAreNotMixedIn() throws IOException {
        Files.writeString(folder.resolve("machine.txt"), "processor: another\n");
        assertThat(sample()).isEqualTo(2);
        assertThat(printed.toString()).contains("another machine");
    }

    @Test
    void comparisonGivesRatiosAndShowsUnmatchedRows() throws IOException {
        Path before = Files.writeString(folder.resolve("a.csv"), "case,subject,seconds\np,s,8\nq,s,2\ngone,s,1\n");
        Path after = Files.writeString(folder.resolve("b.csv"), "case,subject,seconds\np,s,1\nq,s,1\nnew,s,1\n");
        assertThat(bench("compare", before.toString(), after.toString())).isZero();
        assertThat(printed.toString()).contains("8.00", "gone", "new", "geometric mean of before/after: 4.00");
    }

    @Test
    void anUnknownSuiteIsRefused() {
        assertThat(bench("nonesuch")).isEqualTo(2);
        assertThat(printed.toString()).contains("no suite nonesuch");
    }

    private List<String> csv() throws IOException {
        return Files.readAllLines(folder.resolve("results.csv"));
    }

    private int sample(String... options) {
        Stream<String> start = Stream.of("sample", "--set", "seconds=0", "--out-dir", folder.toString());
        return bench(Stream.concat(start, Stream.of(options)).toArray(String[]::new));
    }

    private int bench(String... arguments) {
        var writer = new PrintWriter(printed, true);
        return Bench.commandLine(writer, writer).execute(arguments);
    }
}
