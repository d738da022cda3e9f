package io.resolvent.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Converters;
import io.resolvent.cli.program.Program;
import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.Family;
import io.resolvent.datasets.GeneratedProblem;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a generated problem's files. */
@Command(
        name = "generate",
        sortOptions = false,
        description = "Write a generated problem's files, and print their names.")
final class GenerateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.Families.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String familyName = "";

    @Option(
            names = "--size",
            required = true,
            paramLabel = "N",
            converter = Converters.PositiveCount.class,
            description = "The number of unknowns.")
    private int size;

    @Option(names = "--out-dir", required = true, paramLabel = "DIR", description = "Created if it is missing.")
    private Path directory = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "The seed of a random family.")
    private @Nullable Long seed;

    GenerateCommand(Console console) {
        this.console = console;
    }

    static GeneratedProblem generate(Console console, Family family, int size, @Nullable Long seed) {
        console.status().show("generating " + family.label());
        return seed == null ? family.generate(size) : family.generate(size, seed);
    }

    @Override
    public Integer call() throws DataFileException {
        GeneratedProblem problem = generate(console, Family.named(familyName), size, seed);
        console.status().show("writing to " + directory);
        for (Path file : console.interruption().interruptibly(() -> problem.writeTo(directory))) {
            console.print(file.toString());
        }
        return Program.SUCCESS;
    }
}
