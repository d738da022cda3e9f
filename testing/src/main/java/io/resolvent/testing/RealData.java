package io.resolvent.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The public test problems, found through {@code RESOLVENT_DATA}. Tests that use them carry the tag "data". */
public final class RealData {
    private RealData() {}

    /** Returns a file or folder of the data. It fails where that is missing, so that no test is skipped in silence. */
    public static Path path(String relative) {
        String root = System.getenv("RESOLVENT_DATA");
        if (root == null || !Files.exists(Path.of(root, relative))) {
            throw new IllegalStateException("set RESOLVENT_DATA to a folder that holds " + relative);
        }
        return Path.of(root, relative);
    }

    /** Returns the files of a folder whose names end in a suffix, sorted. */
    public static List<Path> files(String folder, String suffix) {
        try (Stream<Path> files = Files.list(path(folder))) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
