package io.resolvent.cli.solve;

import io.resolvent.cli.program.Console;
import io.resolvent.cli.report.Fields;
import io.resolvent.cli.report.ProfileReport;
import io.resolvent.cli.report.TextTable;
import io.resolvent.solve.MemoryBandwidth;
import io.resolvent.solve.Result;
import java.util.List;
import java.util.Map;

/** Prints findings as they come: as JSON, as a list of values, or as the rows of a table where there are several. */
final class Printer {
    /** What a column's cells need at most, where that is more than its heading. Rows are printed before all are known. */
    private static final Map<String, Integer> WIDTHS =
            Map.of("status", 17, "objective", 17, "residual", 9, "l1", 9, "seconds", 9);

    private final Console console;
    private final SolveOptions options;
    private final TextTable table = new TextTable();
    private List<String> columns = List.of();
    private boolean headed;
    private double bandwidth = Double.NaN;

    Printer(Console console, SolveOptions options) {
        this.console = console;
        this.options = options;
    }

    void useTable(List<String> columns, List<String> problems) {
        this.columns = columns;
        table.add(columns.stream()
                .map(column -> " ".repeat(WIDTHS.getOrDefault(column, 0)))
                .toList());
        problems.forEach(problem -> table.add(List.of(problem)));
    }

    void print(Finding finding) {
        Fields fields = finding.fields();
        if (options.json()) {
            print(options.profile ? fields.putAll(profile(finding).fields()) : fields);
            return;
        }
        print(columns.isEmpty() ? fields : fields.put("seconds", finding.setupSeconds() + finding.solveSeconds()));
        if (options.profile) {
            console.print(profile(finding).text());
        }
    }

    void print(Fields fields) {
        if (options.json()) {
            console.print(fields.json());
        } else if (columns.isEmpty()) {
            console.print(fields.text());
        } else {
            printHeadingsOnce();
            console.print(table.add(columns.stream().map(fields::text).toList()));
        }
    }

    private void printHeadingsOnce() {
        if (!headed) {
            headed = true;
            console.print(table.add(
                    columns.stream().map(column -> column.replace('_', ' ')).toList()));
        }
    }

    private ProfileReport profile(Finding finding) {
        Result result = finding.answer().result();
        if (Double.isNaN(bandwidth)) {
            console.status().show("measuring the bandwidth of memory");
            bandwidth = MemoryBandwidth.gigabytesPerSecond(options.settings().build());
        }
        return new ProfileReport(result.profile(), result.setupSeconds() + result.solveSeconds(), bandwidth);
    }
}
