package io.resolvent.cli;

import static java.util.Objects.requireNonNullElse;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Converters;
import io.resolvent.cli.program.Inputs;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Family;
import io.resolvent.datasets.GeneratedProblem;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves semilinear equations, or their variational inequality on a box. */
@Command(
        name = "equations",
        sortOptions = false,
        customSynopsis = {
            "resolvent equations H.mtx [OPTIONS]",
            "       resolvent equations --family NAME --size N [OPTIONS]"
        },
        description = "Solve H z + w * phi(z) = b, or with bounds its variational inequality.")
final class EquationsCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "0..1", paramLabel = "H.mtx", description = "A square matrix; - for standard input.")
    private @Nullable String matrixFile;

    @Option(names = "--rhs", paramLabel = "b.mtx", description = "b, a file or a number. Default: 0.")
    private @Nullable String rightHandSide;

    @Option(
            names = "--phi",
            paramLabel = "NAME",
            completionCandidates = Names.Nonlinearities.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: none.")
    private String phiName = "none";

    @Option(names = "--weights", paramLabel = "w.mtx", description = "w, a file or a number. Default: 1.")
    private @Nullable String weights;

    @Option(names = "--lower", paramLabel = "BOUND", description = "Lower bounds on z, a file or a number.")
    private @Nullable String lower;

    @Option(names = "--upper", paramLabel = "BOUND", description = "Upper bounds on z, a file or a number.")
    private @Nullable String upper;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            completionCandidates = Names.Families.class,
            description = "Generate the problem: ${COMPLETION-CANDIDATES}.")
    private @Nullable String familyName;

    @Option(
            names = "--size",
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "The unknowns of a generated problem.")
    private int size;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of a random family.")
    private @Nullable Long seed;

    @Mixin
    private EquationOptions options = new EquationOptions();

    EquationsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws DataFileException {
        Nonlinearity phi = Nonlinearity.named(phiName);
        String file = matrixFile;
        if (file != null && familyName == null && size == 0 && seed == null) {
            return options.solve(console, file, inputs -> read(file, phi, inputs));
        }
        if (file == null && familyName != null && size > 0) {
            Family family = Family.named(familyName);
            return options.solve(console, family.label(), inputs -> generate(family, phi, inputs));
        }
        throw new IllegalArgumentException("equations needs either a matrix file, or --family NAME with --size N");
    }

    private PosedEquations read(String file, Nonlinearity phi, Inputs inputs) throws DataFileException {
        CsrMatrix matrix = inputs.squareMatrix(file);
        double[] w = inputs.vector("--weights", requireNonNullElse(weights, "1"), matrix.rows());
        double[] b = inputs.vector("--rhs", requireNonNullElse(rightHandSide, "0"), matrix.rows());
        return bounded(new Semilinear(matrix, phi, w, b), lower, inputs);
    }

    private PosedEquations generate(Family family, Nonlinearity phi, Inputs inputs) throws DataFileException {
        GeneratedProblem generated = GenerateCommand.generate(console, family, size, seed);
        CsrMatrix matrix = generated.matrix();
        double[] w = weights == null ? generated.weights() : inputs.vector("--weights", weights, matrix.rows());
        double[] b = rightHandSide == null
                ? generated.rightHandSide()
                : inputs.vector("--rhs", rightHandSide, matrix.rows());
        return bounded(
                new Semilinear(matrix, phi, w, b),
                lower == null && generated.isComplementarity() ? "0" : lower,
                inputs);
    }

    private PosedEquations bounded(Semilinear map, @Nullable String lowerBounds, Inputs inputs)
            throws DataFileException {
        Equations equations = map.equations();
        if (lowerBounds != null || upper != null) {
            equations = equations.withBounds(
                    inputs.bounds("--lower", requireNonNullElse(lowerBounds, "-inf"), map.size()),
                    inputs.bounds("--upper", requireNonNullElse(upper, "inf"), map.size()));
        }
        return new PosedEquations(equations, map::valueAt);
    }
}
