package io.resolvent.bench.harness;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One run of a suite: its cases, its options, and where it finds data and peers. */
public final class Run {
    private final ResultFile file;
    private final Predicate<String> wanted;
    private final Map<String, String> options;
    private final PrintWriter log;
    private final Peers peers;
    private final List<String> failures = new ArrayList<>();

    Run(ResultFile file, Predicate<String> wanted, Map<String, String> options, PrintWriter log) {
        this.file = file;
        this.wanted = wanted;
        this.options = options;
        this.log = log;
        this.peers = new Peers(home().resolve("bench/peers"), home().resolve("bench/target/peers"), log);
    }

    /** The root of the checkout. */
    public static Path home() {
        return Path.of(System.getProperty("resolvent.home", "")).toAbsolutePath();
    }

    /**
     * Measures a case and stores its rows, unless it is finished or filtered out. A case is stored
     * whole or not at all, so the subjects in it are always compared within one run. One that throws
     * is reported and left for the next run.
     */
    public void measure(String caseName, Callable<List<Row>> measurement) throws IOException {
        if (!wanted.test(caseName)) {
            return;
        }
        List<Row> rows;
        try {
            rows = measurement.call().stream()
                    .map(row -> row.with(Row.CASE, caseName))
                    .toList();
        } catch (Exception | OutOfMemoryError e) {
            failures.add(caseName);
            log.println(caseName + " failed:");
            e.printStackTrace(log);
            return;
        }
        file.put(caseName, rows);
        rows.forEach(row -> log.println(Table.line(row)));
    }

    /** The value given by {@code --set name=value}, or the fallback. */
    public String option(String name, String fallback) {
        return options.getOrDefault(name, fallback);
    }

    /** The number given by {@code --set name=value}, or the fallback. */
    public double option(String name, double fallback) {
        return Double.parseDouble(option(name, Double.toString(fallback)));
    }

    /** A file or folder of the test data, which the variable RESOLVENT_DATA locates. */
    public Path data(String name) throws IOException {
        String root = System.getenv("RESOLVENT_DATA");
        if (root == null || !Files.exists(Path.of(root, name))) {
            throw new IOException("set RESOLVENT_DATA to the folder of test data that holds " + name);
        }
        return Path.of(root, name);
    }

    /** The files of a folder of the test data whose names end in {@code suffix}, sorted. */
    public List<Path> dataFiles(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.list(data(folder))) {
            return files.filter(path -> path.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    /** A place for a generated file, such as a peer's input; {@code mvn clean} removes it. */
    public Path scratch(String name) throws IOException {
        return Files.createDirectories(home().resolve("bench/target/scratch")).resolve(name);
    }

    public Peers peers() {
        return peers;
    }

    List<String> failures() {
        return failures;
    }
}
