package io.resolvent.datasets.internal.mps;

import static io.resolvent.datasets.internal.text.Failures.quote;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.MpsModel;
import io.resolvent.datasets.internal.Entries;
import io.resolvent.datasets.internal.text.Block;
import io.resolvent.datasets.internal.text.TextReader;
import io.resolvent.qp.QuadraticProgram;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads an MPS or QPS file in one pass. */
public final class MpsReader {
    private final TextReader text;
    private final Block line;
    private final Rows rows = new Rows();
    private final Columns columns;
    private final CardSplitter splitter;
    private final Entries constraints = new Entries(0);
    private final Hessian hessian = new Hessian();
    private final Map<Section, String> firstSet = new EnumMap<>(Section.class);
    private final Set<String> unusedSets = new HashSet<>();
    private final List<String> warnings;
    private Section section = Section.NAME;
    private String owner = "";
    private String name = "";
    private boolean maximize;

    private MpsReader(TextReader text, boolean relax, List<String> warnings) {
        this.warnings = warnings;
        this.text = text;
        line = text.cursor();
        columns = new Columns(relax);
        splitter = new CardSplitter(rows, columns);
    }

    /** Reads the model, and adds to the warnings; with relax, integer and semi-continuous variables become continuous. */
    public static MpsModel read(TextReader text, boolean relax, List<String> warnings) throws DataFileException {
        var reader = new MpsReader(text, relax, warnings);
        text.firstLine();
        do {
            reader.readLine();
        } while (text.nextLine());
        try {
            return reader.model();
        } catch (IllegalArgumentException e) {
            throw text.error(0, String.valueOf(e.getMessage()));
        }
    }

    private void readLine() throws DataFileException {
        boolean indented = line.isIndented();
        if (line.peek() == '*' && (!indented || section.compareTo(Section.ROWS) <= 0)) {
            return;
        }
        List<String> words = new ArrayList<>();
        while (line.hasWord()) {
            words.add(line.word());
        }
        Section opened = Section.openedBy(words, indented, section);
        if (opened != null) {
            open(opened, words);
        } else if (section.compareTo(Section.ROWS) < 0) {
            readSetting(words.get(0));
        } else if (section != Section.ENDATA) {
            Card card = splitter.split(section, words, line);
            if (card != null) {
                readCard(card);
            }
        }
    }

    private void open(Section opened, List<String> words) throws DataFileException {
        if (section == Section.ENDATA && opened != Section.ENDATA) {
            throw line.error(opened + " follows ENDATA; a file must hold one problem and end with it");
        } else if (opened.isUnsupported()) {
            throw line.error(opened + " is not supported: only linear constraints and bounds are");
        }
        section = opened;
        owner = "";
        String argument = words.size() > 1 && !Card.isComment(words.get(1)) ? words.get(1) : "";
        if (opened == Section.NAME) {
            name = line.text().strip().substring(words.get(0).length()).strip().split("\\s\\s", 2)[0];
        } else if (opened.isQuadratic()) {
            if (opened == Section.QSECTION && !argument.isEmpty() && rows.index(argument, line) != Rows.OBJECTIVE) {
                throw line.error("quadratic terms are supported in the objective only");
            }
            hessian.open(opened, line);
        } else if (opened.compareTo(Section.ROWS) < 0 && !argument.isEmpty()) {
            readSetting(argument);
        }
    }

    private void readSetting(String word) throws DataFileException {
        if (section == Section.NAME) {
            throw line.error("expected an MPS section such as NAME or ROWS, not " + quote(word));
        } else if (section == Section.OBJNAME) {
            rows.chooseObjective(word, line);
            return;
        }
        maximize = switch (word.toUpperCase(Locale.ROOT)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
            case "MIN", "MINIMIZE", "MINIMISE" -> false;
            default -> throw line.error("the sense must be MIN or MAX, not " + quote(word));
        };
    }

    private void readCard(Card card) throws DataFileException {
        // In the fixed format, a blank name continues the column or the set of the line before.
        owner = card.name().isEmpty() ? owner : card.name();
        if (section == Section.ROWS) {
            rows.declare(card, line);
        } else if (section == Section.COLUMNS && card.isMarker()) {
            columns.mark(card, line);
        } else if (section == Section.BOUNDS) {
            if (inFirstSet()) {
                columns.bound(card, line);
            }
        } else if (section == Section.COLUMNS || section.isQuadratic() || inFirstSet()) {
            readPair(card.first(), card.firstValue());
            if (card.hasSecond()) {
                readPair(card.second(), card.secondValue());
            }
        }
    }

    /** A file may offer several right-hand sides, ranges and bounds; the first of each counts. */
    private boolean inFirstSet() {
        String first = firstSet.putIfAbsent(section, owner);
        boolean counts = first == null || first.equals(owner);
        if (!counts && unusedSets.add(section + " " + owner)) {
            String reason =
                    "the set " + quote(owner) + " of " + section + " is not used, since only the first one counts";
            warnings.add(line.error(reason).getMessage());
        }
        return counts;
    }

    private void readPair(String other, String value) throws DataFileException {
        switch (section) {
            case COLUMNS -> readCoefficient(other, value);
            case RHS -> rows.setRightHandSide(other, value, line);
            case RANGES -> rows.setRange(other, value, line);
            default ->
                hessian.add(
                        columns.index(owner, line),
                        columns.index(other, line),
                        line.number(value, "coefficient", false));
        }
    }

    private void readCoefficient(String rowName, String value) throws DataFileException {
        int column = columns.declare(owner, line);
        int row = rows.index(rowName, line);
        double coefficient = line.number(value, "coefficient", false);
        if (row == Rows.OBJECTIVE) {
            columns.addCost(column, coefficient);
        } else if (row != Rows.IGNORED) {
            constraints.add(row, column, coefficient);
        }
    }

    private MpsModel model() throws DataFileException {
        if (section != Section.ENDATA) {
            throw text.errorAtEnd("the file ends without ENDATA");
        }
        rows.validate(text);
        columns.validate(text);
        List<String> rowNames = rows.names();
        List<String> columnNames = columns.names();
        int sign = maximize ? -1 : 1;
        QuadraticProgram program = QuadraticProgram.builder(columns.costs(sign))
                .quadratic(hessian.matrix(columnNames, sign, text))
                .constant(0 + sign * rows.constant())
                .constraints(constraints.toMatrix(rowNames.size(), columnNames.size()), rows.sides(-1), rows.sides(1))
                .bounds(columns.lowerBounds(), columns.upperBounds())
                .build();
        MpsModel model = MpsModel.of(name, program, rowNames, columnNames);
        return maximize ? model.asMaximization() : model;
    }
}
