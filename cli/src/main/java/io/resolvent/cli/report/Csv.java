package io.resolvent.cli.report;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.OutputFile;
import java.nio.file.Path;
import java.util.List;

/** CSV that a spreadsheet opens safely. */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** Writes named values under the header {@code name,value}. */
    public static void write(List<String> names, double[] values, Path file) throws DataFileException {
        OutputFile.writeText(file, out -> {
            out.write("name,value\n");
            for (int i = 0; i < values.length; i++) {
                out.write(text(names.get(i)) + "," + number(values[i]) + "\n");
            }
        });
    }

    /** Returns a cell of text. What a spreadsheet would take for a formula gets an apostrophe in front. */
    static String text(String text) {
        String cell = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        // Some spreadsheets split at semicolons and tabs too.
        boolean plain = cell.chars().noneMatch(character -> ",;\"\t\r\n".indexOf(character) >= 0);
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** Returns a cell that reads back to the bit, or an empty one for NaN. */
    static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }
}
