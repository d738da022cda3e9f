package io.resolvent.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Inputs;
import io.resolvent.cli.solve.Session;
import io.resolvent.cli.solve.SolveOptions;
import io.resolvent.datasets.DataFileException;
import io.resolvent.equations.EquationMethod;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code equations} and {@code lcp} share: all but the reading of the problem. */
final class EquationOptions {
    /** Reads the problem. */
    interface Reader {
        PosedEquations read(Inputs inputs) throws DataFileException;
    }

    @Option(
            names = "--start",
            paramLabel = "z.mtx",
            description = "The starting point, a file or a number. Default: 0.")
    private String start = "0";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = Names.EquationMethods.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    private String methodName = "auto";

    @Mixin
    private SolveOptions options = new SolveOptions();

    /** Solves the problem in a file or of a family, and returns the exit status. */
    int solve(Console console, String source, Reader reader) throws DataFileException {
        EquationMethod method = EquationMethod.named(methodName);
        Session session = new Session(console, options);
        session.solve(source, inputs -> {
            PosedEquations problem = reader.read(inputs);
            double[] from = inputs.start(start, problem.equations().size());
            return new EquationJob(Inputs.problemName(source), problem, method, from, options.writesMultipliers());
        });
        return session.finish();
    }
}
