package io.resolvent.datasets.internal.mps;

import static io.resolvent.datasets.internal.text.Failures.quote;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.text.Block;
import io.resolvent.datasets.internal.text.TextReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a file, with their right-hand sides and ranges. */
final class Rows {
    static final int OBJECTIVE = -1;
    static final int IGNORED = -2;

    private final Map<String, Row> byName = new HashMap<>();
    private final List<Row> constraints = new ArrayList<>();
    private @Nullable Row objective;
    private String objectiveName = "";

    /** Picks the objective by name; else it is the first N row. */
    void chooseObjective(String name, Block line) throws DataFileException {
        if (!byName.isEmpty()) {
            throw line.error("OBJNAME must come before ROWS");
        }
        objectiveName = name;
    }

    void declare(Card card, Block line) throws DataFileException {
        if (!List.of("N", "E", "L", "G").contains(card.type())) {
            throw line.error("the row type " + quote(card.type()) + " is not one of N, E, L, G");
        }
        char type = card.type().charAt(0);
        boolean chosen = objective == null && (objectiveName.isEmpty() || objectiveName.equals(card.name()));
        var row = new Row(card.name(), type, type != 'N' ? constraints.size() : chosen ? OBJECTIVE : IGNORED);
        if (byName.putIfAbsent(row.name, row) != null) {
            throw line.error("the row " + quote(row.name) + " is declared twice");
        }
        if (row.index >= 0) {
            constraints.add(row);
        } else if (chosen) {
            objective = row;
        }
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** A constraint's index, {@link #OBJECTIVE} or {@link #IGNORED}. */
    int index(String name, Block line) throws DataFileException {
        return row(name, line).index;
    }

    private Row row(String name, Block line) throws DataFileException {
        Row row = byName.get(name);
        if (row == null) {
            throw line.error("there is no row " + quote(name) + " in ROWS");
        }
        return row;
    }

    void setRightHandSide(String name, String text, Block line) throws DataFileException {
        Row row = row(name, line);
        double value = line.number(text, "right-hand side", row.index != OBJECTIVE);
        if (row.hasSide && row.side != value) {
            throw line.error("the row " + quote(name) + " has another right-hand side already");
        }
        row.hasSide = true;
        row.side = value;
        row.line = line.line();
    }

    void setRange(String name, String text, Block line) throws DataFileException {
        Row row = row(name, line);
        double value = line.number(text, "range", true);
        if (!row.rangeText.isEmpty() && row.range != value) {
            throw line.error("the row " + quote(name) + " has another range already");
        }
        row.rangeText = text;
        row.range = value;
    }

    void validate(TextReader text) throws DataFileException {
        if (objective == null && !objectiveName.isEmpty()) {
            throw text.error(0, "OBJNAME names " + quote(objectiveName) + ", which is no N row");
        }
        for (Row row : constraints) {
            if (!Sides.admitValue(row.side(-1), row.side(1))) {
                throw text.error(row.line, "no value meets the infinite side of the row " + quote(row.name));
            }
        }
    }

    /** By convention the objective's right-hand side is minus its constant. */
    double constant() {
        return objective == null ? 0 : 0 - objective.side;
    }

    List<String> names() {
        return constraints.stream().map(row -> row.name).toList();
    }

    /** The lower sides for direction -1, the upper ones for 1. */
    double[] sides(int direction) {
        return constraints.stream().mapToDouble(row -> row.side(direction)).toArray();
    }

    private static final class Row {
        final String name;
        final char type;
        final int index;
        boolean hasSide;
        double side;
        long line;
        String rangeText = "";
        double range;

        Row(String name, char type, int index) {
            this.name = name;
            this.type = type;
            this.index = index;
        }

        double side(int direction) {
            int open = type == 'G' ? 1 : type == 'L' ? -1 : (int) Math.signum(range);
            if (direction != open) {
                return Sides.orInfinite(side);
            }
            double width = rangeText.isEmpty() ? Double.POSITIVE_INFINITY : range;
            return Sides.orInfinite(Sides.far(side, direction, width, rangeText));
        }
    }
}
