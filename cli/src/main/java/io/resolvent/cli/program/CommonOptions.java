package io.resolvent.cli.program;

import io.resolvent.kernels.Kernels;
import picocli.CommandLine.Option;

/** The options of every command that runs kernels. */
public final class CommonOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "The most threads to use. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--kernels", paramLabel = "vector|scalar", description = "The innermost loops. Default: vector.")
    private Kernels kernels = Kernels.VECTOR;

    @Option(names = "--json", description = "Print one JSON object a line, and nothing else.")
    private boolean json;

    public int threads() {
        return threads;
    }

    public Kernels kernels() {
        return kernels;
    }

    public boolean json() {
        return json;
    }
}
