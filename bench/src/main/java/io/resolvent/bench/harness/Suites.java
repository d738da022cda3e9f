package io.resolvent.bench.harness;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds suites by their class names, so that adding one edits no list. */
final class Suites {
    private static final String PARENT_PACKAGE = "io.resolvent.bench";

    private Suites() {}

    static Optional<Suite> named(String name) {
        if (!name.matches("[a-z]+")) {
            return Optional.empty();
        }
        String simpleName = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Suite";
        try {
            Class<?> type = Class.forName(String.join(".", PARENT_PACKAGE, name, simpleName));
            return Optional.of(type.asSubclass(Suite.class).getConstructor().newInstance());
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(simpleName + " needs a public constructor without arguments", e);
        }
    }

    static List<String> names() throws IOException {
        Path code = codeLocation();
        if (Files.isDirectory(code)) {
            return namesUnder(code);
        }
        try (FileSystem jar = FileSystems.newFileSystem(code)) {
            return namesUnder(jar.getPath("/"));
        }
    }

    private static List<String> namesUnder(Path root) throws IOException {
        try (Stream<Path> packages = Files.list(root.resolve(PARENT_PACKAGE.replace('.', '/')))) {
            return packages.map(folder -> folder.getFileName().toString())
                    .filter(name -> named(name).isPresent())
                    .sorted()
                    .toList();
        }
    }

    private static Path codeLocation() throws IOException {
        try {
            return Path.of(Suites.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
