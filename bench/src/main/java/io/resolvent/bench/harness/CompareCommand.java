package io.resolvent.bench.harness;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lays two result files side by side. */
@Command(
        name = "compare",
        mixinStandardHelpOptions = true,
        description = "Compares two result files, matching rows by case and subject.")
final class CompareCommand implements Callable<Integer> {
    private static final String RATIO = "before/after";

    private final PrintWriter out;

    @Parameters(index = "0", paramLabel = "BEFORE.csv")
    Path beforeFile = Path.of("");

    @Parameters(index = "1", paramLabel = "AFTER.csv")
    Path afterFile = Path.of("");

    @Option(names = "--column", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
    String column = Row.SECONDS;

    CompareCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() throws IOException {
        Results before = read(beforeFile);
        Results after = read(afterFile);
        List<Row> rows = new ArrayList<>();
        for (Row row : before.rows()) {
            rows.add(
                    compared(row, row, after.find(row.caseName(), row.subject()).orElse(Row.of(""))));
        }
        for (Row row : after.rows()) {
            if (before.find(row.caseName(), row.subject()).isEmpty()) {
                rows.add(compared(row, Row.of(""), row));
            }
        }
        Results comparison = new Results(rows);
        Report report = new Report(Path.of(""), out);
        report.table(comparison, Row.CASE, Row.SUBJECT, "before", "after", RATIO);
        for (var subject : comparison.groupBy(Row.SUBJECT).entrySet()) {
            double mean = Statistics.geometricMean(subject.getValue().numbers(RATIO));
            report.figure(subject.getKey() + ", geometric mean of " + RATIO, mean);
        }
        return 0;
    }

    private Row compared(Row key, Row before, Row after) {
        double ratio = before.number(column) / after.number(column);
        return Row.of(key.subject())
                .with(Row.CASE, key.caseName())
                .with("before", before.text(column))
                .with("after", after.text(column))
                .with(RATIO, Double.isFinite(ratio) ? Double.toString(ratio) : "");
    }

    private Results read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file");
        }
        Results results = ResultFile.read(file);
        if (!results.columns().contains(column)) {
            throw new IOException(file + " has no column " + column + "; it has " + results.columns());
        }
        return results;
    }
}
