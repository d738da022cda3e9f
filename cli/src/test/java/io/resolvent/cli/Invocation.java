package io.resolvent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import io.resolvent.cli.program.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a command line did, run in this JVM. */
record Invocation(int status, String out, String err) {
    /** The root of the checkout; tests run in their module's folder. */
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Gson STRICT =
            new GsonBuilder().setStrictness(Strictness.STRICT).create();

    static Path sample(String name) {
        return ROOT.resolve("samples").resolve(name);
    }

    /** Runs a command line. A string is split at its spaces; a path stays one word. */
    static Invocation resolvent(Object... parts) {
        return withInput("", parts);
    }

    static Invocation withInput(String input, Object... parts) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status =
                Main.run(new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false), words(parts));
        return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static String[] words(Object... parts) {
        return Stream.of(parts)
                .flatMap(part -> part instanceof String text ? Stream.of(text.split(" ")) : Stream.of(part.toString()))
                .toArray(String[]::new);
    }

    Invocation succeeded() {
        assertThat(status).as("%s%s", out, err).isZero();
        return this;
    }

    /** Checks for exit status 2, no results, and one line of complaint that holds these words. */
    void wasRefused(String... words) {
        assertThat(status).as("%s%s", out, err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err)
                .hasLineCount(1)
                .startsWith("resolvent: ")
                .contains(words)
                .doesNotContain("Exception");
    }

    List<JsonObject> objects() {
        return out.lines().map(line -> STRICT.fromJson(line, JsonObject.class)).toList();
    }

    JsonObject json() {
        assertThat(objects()).as(err).hasSize(1);
        return objects().get(0);
    }

    String text(String key) {
        return json().get(key).getAsString();
    }

    double number(String key) {
        return json().get(key).getAsDouble();
    }
}
