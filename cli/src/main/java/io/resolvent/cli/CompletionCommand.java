package io.resolvent.cli;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.program.Program;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the script that completes commands, options and names. */
@Command(name = "completion", description = "Print a completion script for bash or zsh.")
final class CompletionCommand implements Callable<Integer> {
    private final Console console;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        console.print(AutoComplete.bash("resolvent", Main.parser(console)));
        return Program.SUCCESS;
    }
}
