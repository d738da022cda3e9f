package io.resolvent.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.datasets.DataFileException;
import io.resolvent.equations.Equations;
import io.resolvent.kernels.CsrMatrix;
import io.resolvent.operator.Nonlinearity;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Solves a linear complementarity problem. */
@Command(
        name = "lcp",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Find z >= 0 with M z + q >= 0 and z'(M z + q) = 0.")
final class LcpCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "M.mtx", description = "A square matrix; - for standard input.")
    private String matrixFile = "";

    @Parameters(index = "1", paramLabel = "q.mtx", description = "A file or a number.")
    private String vector = "";

    @Mixin
    private EquationOptions options = new EquationOptions();

    LcpCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws DataFileException {
        return options.solve(console, matrixFile, inputs -> {
            CsrMatrix matrix = inputs.squareMatrix(matrixFile);
            Equations lcp = Equations.lcp(matrix, inputs.vector("q", vector, matrix.rows()));
            Semilinear map = new Semilinear(matrix, Nonlinearity.NONE, new double[lcp.size()], lcp.rightHandSide());
            return new PosedEquations(lcp, map::valueAt);
        });
    }
}
