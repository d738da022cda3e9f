package io.resolvent.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Input;
import io.resolvent.datasets.Libsvm;
import io.resolvent.datasets.MatrixMarket;
import io.resolvent.datasets.Mps;
import io.resolvent.kernels.CsrMatrix;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** The formats that hold a matrix: a program has its constraints, and samples have their features. */
enum MatrixFormat {
    MTX("mtx|mm"),
    MPS("mps|qps|sif"),
    LIBSVM("libsvm|svm|svmlight");

    private final String extensions;

    MatrixFormat(String extensions) {
        this.extensions = extensions;
    }

    /** Reads in the format that the name ends in. Public collections often have no extensions, so then each is tried. */
    static CsrMatrix readAny(String file, Input input) throws DataFileException {
        for (MatrixFormat format : values()) {
            if (file.toLowerCase(Locale.ROOT).matches(".*\\.(" + format.extensions + ")(\\.gz)?")) {
                return format.read(input);
            }
        }
        boolean rereadable = !file.equals(Console.STANDARD_INPUT) && Files.isRegularFile(Path.of(file));
        return rereadable ? readFirstThatFits(input) : MTX.read(input);
    }

    CsrMatrix read(Input input) throws DataFileException {
        return switch (this) {
            case MTX -> MatrixMarket.read(input);
            case MPS -> Mps.readRelaxation(input).program().constraints();
            case LIBSVM -> Libsvm.read(input).samples().features();
        };
    }

    /** Where none fits, the complaint is that of the reader that got furthest. */
    private static CsrMatrix readFirstThatFits(Input input) throws DataFileException {
        DataFileException furthest = null;
        for (MatrixFormat format : values()) {
            try {
                return format.read(input);
            } catch (DataFileException e) {
                if (furthest == null || e.line() > furthest.line()) {
                    String guess = " (read as " + format.name().toLowerCase(Locale.ROOT) + "; --format names another)";
                    furthest = new DataFileException(e.file(), e.line(), e.reason() + guess);
                }
            }
        }
        throw Objects.requireNonNull(furthest);
    }
}
