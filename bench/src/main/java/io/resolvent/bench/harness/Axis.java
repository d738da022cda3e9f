package io.resolvent.bench.harness;

/** The column that an axis shows, its label, and its scale. */
public record Axis(String column, String label, boolean logarithmic) {
    public static Axis linear(String column, String label) {
        return new Axis(column, label, false);
    }

    public static Axis log(String column, String label) {
        return new Axis(column, label, true);
    }

    /** Whether the row has a value that this scale can show. */
    boolean shows(Row row) {
        double value = row.number(column);
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }
}
