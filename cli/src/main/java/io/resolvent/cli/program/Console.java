package io.resolvent.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.datasets.Input;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;

/** A command's link to its user: standard output for results, standard error for all else, standard input, Ctrl-C. */
public final class Console {
    /** The file name that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final StatusLine status;
    private final Interruption interruption = new Interruption();
    private boolean inputTaken;

    /** Creates a console on the given streams, which shows progress if standard error is a {@code terminal}. */
    public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = new PrintWriter(out, false, UTF_8);
        this.err = new PrintWriter(err, false, UTF_8);
        status = new StatusLine(this.err, terminal);
    }

    /** Returns the console of this process, and lets it answer Ctrl-C. Call it once. */
    public static Console ofProcess() {
        System.setProperty("java.awt.headless", "true");
        // Java cannot ask whether standard error is a terminal, so the launcher says.
        String told = System.getProperty("resolvent.terminal");
        boolean terminal = told == null ? hasConsole() : Boolean.parseBoolean(told);
        Console console = new Console(System.in, new FileOutputStream(FileDescriptor.out), System.err, terminal);
        Runtime.getRuntime().addShutdownHook(new Thread(console.interruption::onShutdown, "resolvent-interruption"));
        return console;
    }

    /** Returns what messages call the file of this name. */
    public static String describe(String name) {
        return name.equals(STANDARD_INPUT) ? "standard input" : name;
    }

    /** Returns the file of this name, or standard input for "-", and shows that it is being read. */
    public Input input(String name) {
        Input input = name.equals(STANDARD_INPUT) ? takeStandardInput() : Input.of(Path.of(name));
        status.show("reading " + input.name());
        return input;
    }

    public StatusLine status() {
        return status;
    }

    public Interruption interruption() {
        return interruption;
    }

    /** Prints a line of results. */
    public void print(String line) {
        status.clear();
        out.println(line);
        out.flush();
    }

    /** Prints a line on standard error. */
    public void note(String line) {
        status.clear();
        err.println(line);
        err.flush();
    }

    void error(String message) {
        note("resolvent: " + message);
    }

    void internalError(Throwable failure) {
        error("internal error; please report it with this trace");
        failure.printStackTrace(err);
    }

    PrintWriter out() {
        return out;
    }

    /** Flushes the streams, and returns the exit status: results that did not arrive are no success. */
    int finish(int exitStatus) {
        status.clear();
        err.flush();
        if (out.checkError()) {
            error("standard output cannot be written");
            return Program.BAD_INPUT;
        }
        return exitStatus;
    }

    private Input takeStandardInput() {
        if (inputTaken) {
            throw new IllegalArgumentException("only one file can be read from standard input");
        }
        inputTaken = true;
        return Input.of(in, describe(STANDARD_INPUT));
    }

    @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24 it is never null; progress is then shown regardless.
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
