package io.resolvent.cli;

import io.resolvent.cli.program.CommonOptions;
import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Inputs;
import io.resolvent.cli.program.Program;
import io.resolvent.cli.report.Fields;
import io.resolvent.cli.report.PatternPlot;
import io.resolvent.cli.report.PlotFile;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Input;
import io.resolvent.datasets.Libsvm;
import io.resolvent.datasets.MatrixMarket;
import io.resolvent.datasets.Mps;
import io.resolvent.kernels.CsrMatrix;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Describes the matrix in a file. */
@Command(
        name = "info",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show a matrix's size, its structure and the storage layout chosen.")
final class InfoCommand implements Callable<Integer> {
    private enum Format {
        MTX,
        MPS,
        LIBSVM
    }

    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "A matrix, or a program for its constraints, or samples for their features; - for standard input.")
    private String file = "";

    @Option(
            names = "--format",
            paramLabel = "mtx|mps|libsvm",
            description = "Default: by the file's name, or else mtx.")
    private @Nullable Format format;

    @Option(names = "--measure", description = "Add the warm median time of y = A x.")
    private boolean measure;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the sparsity pattern, as .svg or .png.")
    private @Nullable Path plot;

    @Mixin
    private CommonOptions options = new CommonOptions();

    InfoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws DataFileException {
        PlotFile plotFile = plot == null ? null : new PlotFile(plot);
        String name = Inputs.problemName(file);
        long started = System.nanoTime();
        CsrMatrix matrix = read(new Inputs(console, options.threads()).file(file));
        double readSeconds = (System.nanoTime() - started) * 1e-9;

        console.status().show("inspecting " + name);
        Fields fields = new Fields().put("problem", name).putAll(MatrixStructure.of(matrix));
        try (ProductProbe product = new ProductProbe(matrix, options.kernels(), options.threads())) {
            fields.putAll(product.choices()).put("seconds", new Fields().put("read", readSeconds));
            if (measure) {
                console.status().show("timing the product");
                fields.putAll(product.measure());
            }
        }
        if (plotFile != null) {
            PatternPlot.write(name, matrix, plotFile);
        }
        console.print(options.json() ? fields.json() : fields.text());
        return Program.SUCCESS;
    }

    private CsrMatrix read(Input input) throws DataFileException {
        return switch (format != null ? format : formatByName()) {
            case MTX -> MatrixMarket.read(input);
            case MPS -> Mps.readRelaxation(input).program().constraints();
            case LIBSVM -> Libsvm.read(input).samples().features();
        };
    }

    private Format formatByName() {
        String name = file.toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(mps|qps|sif)(\\.gz)?")) {
            return Format.MPS;
        }
        return name.matches(".*\\.(libsvm|svm|svmlight)(\\.gz)?") ? Format.LIBSVM : Format.MTX;
    }
}
