package io.resolvent.spark.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Program;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The resolvent-spark command. */
@Command(
        name = "resolvent-spark",
        description = "Fits sparse models on Apache Spark.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(Console.ofProcess(), System.in, arguments));
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(Console console, InputStream standardInput, String... arguments) {
        var commands = List.of(new SparkFitCommand(console, standardInput), new CompareCommand(console));
        return Program.run(Program.parser(new Main(), commands), console, arguments);
    }

    @Override
    public Integer call() {
        throw new IllegalArgumentException("name a command: fit or compare (see 'resolvent-spark --help')");
    }
}
