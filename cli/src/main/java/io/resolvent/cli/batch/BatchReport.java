package io.resolvent.cli.batch;

import com.google.gson.JsonObject;
import io.resolvent.cli.program.Console;
import io.resolvent.cli.report.Numbers;
import io.resolvent.cli.report.Tally;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Prints outcomes as they come, as JSON or as the rows of a table, and keeps count. */
final class BatchReport {
    private final Console console;
    private final boolean json;
    private final Tally tally = new Tally();
    private boolean headed;
    private final AtomicLong lines = new AtomicLong();
    private final AtomicLong resumed = new AtomicLong();
    private final AtomicInteger exitStatus = new AtomicInteger();

    BatchReport(Console console, boolean json) {
        this.console = console;
        this.json = json;
    }

    void print(Outcome outcome) {
        for (String note : outcome.notes()) {
            console.note(note.replaceFirst(
                    "^(resolvent: )?", "$1line " + outcome.line().number() + ": "));
        }
        if (!json && !headed) {
            headed = true;
            printRow(Outcome.LINE, "problem", "status", "objective", "iterations", "seconds");
        }
        for (JsonObject result : outcome.labelled()) {
            String status = result.has("status") ? Outcome.text(result, "status") : "done";
            JsonObject times = result.has("seconds") ? result.getAsJsonObject("seconds") : new JsonObject();
            String seconds = Outcome.text(times, "solve");
            double total = seconds.isEmpty()
                    ? 0
                    : Double.parseDouble(seconds) + times.get("setup").getAsDouble();
            tally.add(status, total);
            if (json) {
                console.print(result.toString());
            } else {
                String objective = Outcome.text(result, "objective");
                printRow(
                        Outcome.text(result, Outcome.LINE),
                        Outcome.text(result, "problem"),
                        status,
                        objective.isEmpty() ? "" : Numbers.rounded(Double.parseDouble(objective), 11),
                        Outcome.text(result, "iterations"),
                        seconds.isEmpty() ? "" : Numbers.rounded(total, 4));
            }
        }
        count(outcome.exitStatus());
    }

    /** Counts a line that an earlier run finished. Any thread may. */
    void resume(int earlierStatus) {
        resumed.incrementAndGet();
        count(earlierStatus);
    }

    long lines() {
        return lines.get();
    }

    /** Prints the summary, and returns the highest exit status. */
    int finish() {
        tally.print(console, json, resumed.get() == 0 ? "" : "; " + resumed + " lines were finished before");
        return exitStatus.get();
    }

    private void count(int status) {
        lines.incrementAndGet();
        exitStatus.accumulateAndGet(status, Math::max);
    }

    private void printRow(Object... cells) {
        console.print(String.format(Locale.ROOT, "%-6s %-24s %-17s %-17s %-10s %s", cells)
                .stripTrailing());
    }
}
