package io.resolvent.bench.harness;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Another program, run to its end as a child process. Immutable. */
public final class Peer {
    /** The peer was ended because it passed its time limit. */
    public static final class TimedOut extends IOException {
        private static final long serialVersionUID = 1;

        private TimedOut(String message) {
            super(message);
        }
    }

    private final List<String> command;
    private final Map<String, String> environment;
    private final Duration limit;

    /** A peer that starts with these words, and may take ten minutes. */
    public Peer(List<String> command) {
        this(command, Map.of(), Duration.ofMinutes(10));
    }

    private Peer(List<String> command, Map<String, String> environment, Duration limit) {
        this.command = List.copyOf(command);
        this.environment = environment;
        this.limit = limit;
    }

    public Peer withTimeLimit(Duration limit) {
        return new Peer(command, environment, limit);
    }

    public Peer withEnvironment(Map<String, String> variables) {
        Map<String, String> extended = new HashMap<>(environment);
        extended.putAll(variables);
        return new Peer(command, extended, limit);
    }

    /** Runs a peer that prints CSV under a header, one of whose columns is {@code subject}. */
    public List<Row> rows(Object... arguments) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Row printed : ResultFile.parse(new StringReader(run(arguments)))) {
            Row row = Row.of(printed.subject());
            for (String column : printed.columns()) {
                row = row.with(column, printed.text(column));
            }
            rows.add(row);
        }
        return rows;
    }

    /** As {@link #rows}, for a peer that prints one. */
    public Row row(Object... arguments) throws IOException {
        return rows(arguments).get(0);
    }

    /**
     * Runs the peer and returns its standard output.
     *
     * @throws TimedOut if it passes the time limit
     * @throws IOException with its standard error, if its exit status is not 0
     */
    public String run(Object... arguments) throws IOException {
        List<String> words = new ArrayList<>(command);
        for (Object argument : arguments) {
            words.add(argument.toString());
        }
        Path output = Files.createTempFile("peer", ".out");
        Path errors = Files.createTempFile("peer", ".err");
        try {
            ProcessBuilder builder = new ProcessBuilder(words);
            builder.environment().putAll(environment);
            builder.redirectOutput(output.toFile()).redirectError(errors.toFile());
            int status = await(builder.start(), words);
            if (status != 0) {
                throw new IOException(words + " ended with status " + status + ":\n" + text(errors));
            }
            return text(output);
        } finally {
            Files.delete(output);
            Files.delete(errors);
        }
    }

    private int await(Process process, List<String> words) throws IOException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TimedOut(words + " took more than " + limit.toSeconds() + " s");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(words + " was interrupted");
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
