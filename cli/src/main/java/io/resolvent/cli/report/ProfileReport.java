package io.resolvent.cli.report;

import io.resolvent.solve.ProfileEntry;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a solve's time went.
 *
 * @param bandwidth what this machine streams from memory, in 10⁹ bytes a second
 */
public record ProfileReport(List<ProfileEntry> entries, double totalSeconds, double bandwidth) {
    private static final List<String> HEADINGS =
            List.of("calls", "seconds", "of time", "GB/s", "GFLOP/s", "of bandwidth");

    public Fields fields() {
        return new Fields()
                .put("bandwidth_gb_per_second", bandwidth)
                .put("profile", entries.stream().map(this::fields).toList());
    }

    public String text() {
        TextTable table = new TextTable();
        addRows(table, "phase", entries.stream().filter(ProfileEntry::isPhase).toList());
        addRows(
                table,
                "kernel",
                entries.stream().filter(entry -> !entry.isPhase()).toList());
        table.add(List.of());
        return table + System.lineSeparator() + "Memory streams at " + Numbers.rounded(bandwidth, 3)
                + " GB/s here; a kernel above 100% ran from cache.";
    }

    private Fields fields(ProfileEntry entry) {
        return new Fields()
                .put("name", entry.name())
                .put("kind", entry.isPhase() ? "phase" : "kernel")
                .put("calls", entry.calls())
                .put("seconds", entry.seconds())
                .put("bytes", entry.bytes())
                .put("flops", entry.flops())
                .put("gb_per_second", entry.gigabytesPerSecond())
                .put("gflop_per_second", entry.gigaflopsPerSecond())
                .put("bandwidth_share", entry.gigabytesPerSecond() / bandwidth);
    }

    private void addRows(TextTable table, String kind, List<ProfileEntry> ofKind) {
        if (ofKind.isEmpty()) {
            return;
        }
        List<String> headings = new ArrayList<>(HEADINGS);
        headings.add(0, kind);
        table.add(List.of());
        table.add(headings);
        for (ProfileEntry entry : ofKind) {
            table.add(List.of(
                    entry.name(),
                    Long.toString(entry.calls()),
                    Numbers.rounded(entry.seconds(), 3),
                    percent(entry.seconds() / totalSeconds),
                    entry.bytes() == 0 ? "" : Numbers.rounded(entry.gigabytesPerSecond(), 3),
                    entry.flops() == 0 ? "" : Numbers.rounded(entry.gigaflopsPerSecond(), 3),
                    entry.bytes() == 0 ? "" : percent(entry.gigabytesPerSecond() / bandwidth)));
        }
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
