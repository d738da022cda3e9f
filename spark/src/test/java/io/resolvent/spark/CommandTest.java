package io.resolvent.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.resolvent.cli.program.Console;
import io.resolvent.datasets.Vectors;
import io.resolvent.spark.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int run(String input, String words, Object... more) {
        Fixtures.spark();
        var in = new ByteArrayInputStream(input.getBytes(UTF_8));
        Stream<Object> arguments = Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more));
        return Main.run(
                new Console(in, out, err, false),
                in,
                arguments.map(String::valueOf).toArray(String[]::new));
    }

    @Test
    void fitHasTheOptionsAndTheOutputOfOneMachine(@TempDir Path directory) throws IOException {
        Path file = Fixtures.writeSamples(directory);
        Path answer = directory.resolve("w.mtx");
        String words = "fit --master local[2] --partitions 2 --loss logistic --l1 0.02 --intercept --json";
        assertThat(run("", words, file, "--test", file, "--out", answer)).isZero();
        JsonObject json = JsonParser.parseString(out.toString(UTF_8)).getAsJsonObject();
        assertThat(json.get("status").getAsString()).isEqualTo("SOLVED");
        assertThat(json.get("samples").getAsInt()).isEqualTo(600);
        assertThat(json.get("test_accuracy").getAsDouble()).isGreaterThan(0.7);
        assertThat(Fixtures.excess(file, Fixtures.LOGISTIC, Vectors.read(answer)))
                .isLessThan(1e-6);
    }

    @Test
    void aBadLineOfStandardInputGetsOneMessage() {
        assertThat(run("1 1:1\n0 1:2,5\n", "fit - --loss hinge --l2 1")).isEqualTo(2);
        assertThat(err.toString(UTF_8))
                .startsWith("resolvent: standard input, line 2: ")
                .contains("decimal comma")
                .hasLineCount(1);
        assertThat(out.size()).isZero();
    }

    @Test
    void whatSparkCannotDoIsRefused() {
        assertThat(run("", "fit x --loss squared --method admm")).isEqualTo(2);
        assertThat(run("", "fit x --loss squared --partitions 0")).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains("admm", "--partitions must be at least 1");
    }

    @Tag("slow")
    @Test
    void mllibFindsTheSameOptimum() {
        assertThat(run("", "compare --rows 2000 --l1 0.01 --l2 0.01 --partitions 2"))
                .isZero();
        List<String> rows = out.toString(UTF_8).lines().skip(2).toList();
        assertThat(rows)
                .hasSize(3)
                .allSatisfy(row ->
                        assertThat(Double.parseDouble(row.split("\\|", -1)[5])).isBetween(-1e-7, 1.1e-6));
    }
}
