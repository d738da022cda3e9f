package io.resolvent.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Inputs written in a test, where a bar stands for a line end. */
final class Texts {
    static final String GENERAL = "%%MatrixMarket matrix coordinate real general|";

    /** Blank lines, of more bytes than a reader parses before it starts other threads. */
    static final String PADDING = (" ".repeat(1 << 14) + "\n").repeat(800);

    static final int PADDING_LINES = 800;

    private Texts() {}

    static Input input(String text) {
        return input(text.replace('|', '\n').getBytes(UTF_8));
    }

    static Input input(byte[] bytes) {
        return Input.of(new ByteArrayInputStream(bytes), "sample");
    }

    static byte[] gzip(byte[] bytes) {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static void assertRefused(ThrowingCallable reading, long line, String cause) {
        assertThatExceptionOfType(DataFileException.class)
                .isThrownBy(reading)
                .withMessageStartingWith(line > 0 ? "sample, line " + line + ": " : "sample: ")
                .withMessageContaining(cause);
    }
}
