package io.resolvent.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.resolvent.datasets.internal.text.Failures;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file whole or not at all: the content goes to a new file in the same directory, which
 * takes the target's place only when it is complete. A name that ends in {@code .gz} is gzipped. A
 * symbolic link is followed, and a device or a pipe is written in place. An interrupt fails the write.
 */
public final class OutputFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private OutputFile() {}

    /**
     * What a file is to hold.
     *
     * @param <T> what the content is written to
     */
    @FunctionalInterface
    public interface Content<T> {
        /**
         * Writes all of the content.
         *
         * @param out the buffered destination, which need not be flushed or closed
         * @throws IOException to leave the target as it was
         */
        void writeTo(T out) throws IOException;
    }

    /**
     * Writes bytes.
     *
     * @param target the file to create or replace
     * @param content what it is to hold
     * @throws DataFileException if it cannot be written; the target is then as it was
     */
    public static void write(Path target, Content<OutputStream> content) throws DataFileException {
        requireWritable(target);
        boolean gzip = target.toString().endsWith(".gz");
        try {
            if (isDevice(target)) {
                send(content, Files.newOutputStream(target), gzip);
            } else {
                replace(resolved(target), content, gzip);
            }
        } catch (IOException e) {
            throw Failures.describe(target.toString(), 0, e);
        }
    }

    /**
     * Writes text in UTF-8.
     *
     * @param target the file to create or replace
     * @param content what it is to hold
     * @throws DataFileException if it cannot be written; the target is then as it was
     */
    public static void writeText(Path target, Content<Writer> content) throws DataFileException {
        write(target, out -> {
            try (var writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
                content.writeTo(writer);
            }
        });
    }

    /**
     * Checks a target without touching it, so that long work need not end in a failed write.
     *
     * @param target the file to be written later
     * @throws DataFileException if it is a directory, or its directory is missing or protected
     */
    public static void requireWritable(Path target) throws DataFileException {
        Path directory = target.toAbsolutePath().getParent();
        if (directory == null || Files.isDirectory(target)) {
            throw unwritable(target, "it is a directory");
        }
        if (!Files.isDirectory(directory)) {
            throw unwritable(target, "there is no directory " + directory);
        }
        if (!Files.isWritable(Files.exists(target) ? target : directory)) {
            throw unwritable(target, "permission denied");
        }
    }

    private static DataFileException unwritable(Path target, String reason) {
        return new DataFileException(target.toString(), 0, "cannot be written: " + reason);
    }

    private static boolean isDevice(Path target) {
        return Files.exists(target) && !Files.isRegularFile(target);
    }

    private static Path resolved(Path target) throws IOException {
        return Files.exists(target) ? target.toRealPath() : target;
    }

    private static void replace(Path target, Content<OutputStream> content, boolean gzip) throws IOException {
        // Files.createTempFile would leave the result readable by its owner alone.
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = target.resolveSibling(".resolvent-" + unique + ".tmp");
        try {
            try (OutputStream out = Files.newOutputStream(draft, CREATE_NEW)) {
                copyPermissions(target, draft);
                send(content, out, gzip);
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        var view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
        if (view != null && Files.exists(from)) {
            Files.setPosixFilePermissions(to, view.readAttributes().permissions());
        }
    }

    private static void send(Content<OutputStream> content, OutputStream file, boolean gzip) throws IOException {
        try (file;
                var out = new BufferedOutputStream(
                        new Interruptible(gzip ? new GZIPOutputStream(file, BUFFER_BYTES) : file), BUFFER_BYTES)) {
            content.writeTo(out);
        }
    }

    private static final class Interruptible extends FilterOutputStream {
        Interruptible(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            Failures.checkInterrupt();
            out.write(bytes, offset, length);
        }
    }
}
