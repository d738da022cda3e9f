package io.resolvent.datasets.internal.mtx;

import static io.resolvent.datasets.internal.text.Failures.quote;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.text.Block;
import io.resolvent.datasets.internal.text.TextReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A column or a row of numbers, as a spreadsheet or NumPy saves it. */
final class PlainVector {
    private static final Pattern BLANKS = Pattern.compile("[ \\t\\f]+");
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[0-9],[0-9]");
    private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;\"\\s]");
    private static final Pattern ONE_NUMBER_OR_TWO =
            Pattern.compile("[-+]?([0-9]++|[1-9][0-9]{0,2}(\\.[0-9]{3}){2,6}),[0-9]++([eEdD][-+]?[0-9]++)?");

    /** What programs write for a missing number. It must not pass for a heading or a comment. */
    private static final Set<String> MISSING =
            Set.of("nan", "na", "n/a", "null", "none", "#n/a", "#div/0!", "#value!", "#num!", "#ref!", "#name?");

    private PlainVector() {}

    static double[] read(TextReader text, boolean mayBeInfinite) throws DataFileException {
        DoubleStream.Builder values = DoubleStream.builder();
        Block line = text.cursor();
        long count = 0;
        boolean isRow = false;
        while (text.nextLine()) {
            List<String> cells = cells(line);
            if (cells.isEmpty() || (count == 0 && isHeading(line, cells))) {
                continue;
            }
            isRow |= cells.size() > 1;
            if (isRow && count > 0) {
                throw line.error("a vector is one column or one row of numbers, but this is a table"
                        + (line.text().contains(",") ? ", or it has decimal commas" : ""));
            }
            for (String cell : cells) {
                values.add(line.number(cell, "value", mayBeInfinite));
            }
            count += cells.size();
        }
        if (count == 0) {
            throw text.errorAtEnd("the file holds no numbers");
        }
        return values.build().toArray();
    }

    private static List<String> cells(Block line) throws DataFileException {
        String content = content(line.text().strip());
        if (content.isEmpty()) {
            return List.of();
        }
        if (mayHoldDecimalComma(content)) {
            throw line.error(quote(content) + " may hold a decimal comma or a thousands separator; write numbers like"
                    + " 1234.5, and put a space after every comma between two of them");
        }
        int separator =
                ";,\t".chars().filter(c -> content.indexOf(c) >= 0).findFirst().orElse(' ');
        String[] cells = separator == ' ' ? BLANKS.split(content) : content.split(Character.toString(separator), -1);
        return Arrays.stream(cells).map(PlainVector::unquoted).toList();
    }

    /** A comma between digits separates two numbers only in a row that has no other separator and no other reading. */
    private static boolean mayHoldDecimalComma(String content) {
        return COMMA_IN_NUMBER.matcher(content).find()
                && (OTHER_SEPARATOR.matcher(content).find()
                        || ONE_NUMBER_OR_TWO.matcher(content).matches());
    }

    /** The line without its comment, and without the empty cells that a spreadsheet appends. */
    private static String content(String line) {
        if (isMissing(line)) {
            return line;
        }
        int end = 0;
        while (end < line.length() && !startsComment(line, end)) {
            end++;
        }
        while (end > 0 && ",; \t\032".indexOf(line.charAt(end - 1)) >= 0) {
            end--;
        }
        return line.substring(0, end);
    }

    private static boolean startsComment(String line, int at) {
        char c = line.charAt(at);
        return (c == '#' || c == '%') && (at == 0 || line.charAt(at - 1) == ' ');
    }

    private static String unquoted(String cell) {
        String bare = cell.strip();
        boolean quoted = bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"");
        return quoted ? bare.substring(1, bare.length() - 1) : bare;
    }

    private static boolean isHeading(Block line, List<String> cells) {
        return cells.stream()
                .filter(cell -> !cell.isEmpty())
                .allMatch(cell ->
                        Character.isLetter(cell.charAt(0)) && !isMissing(cell) && Double.isNaN(line.numberOrNaN(cell)));
    }

    private static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }
}
