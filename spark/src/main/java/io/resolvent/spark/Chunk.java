package io.resolvent.spark;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.libsvm.LabelledRows;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A few megabytes of parsed rows. A task passes them on one by one, so it can read a file that is larger than its heap.
 *
 * @param survey that of the whole partition, which comes with its last chunk
 */
record Chunk(LabelledRows rows, @Nullable Survey survey) implements Serializable {
    private static final int NUMBERS = 1 << 18;

    /** Where the rows of a partition come from. */
    interface Source {
        /** Adds the next row, or returns false at the end. */
        boolean readRow(LabelledRows rows) throws DataFileException;

        /** The line of the row last read; at the end, the number of lines. */
        long line();
    }

    /** Reads lazily, up to the end or the first fault. There is always a last chunk. */
    static Iterator<Chunk> read(String name, Source source) {
        var survey = new Survey(name);
        return Stream.iterate(
                        next(source, survey),
                        Objects::nonNull,
                        last -> last.survey == null ? next(source, survey) : null)
                .iterator();
    }

    private static Chunk next(Source source, Survey survey) {
        var rows = new LabelledRows();
        try {
            while (source.readRow(rows)) {
                survey.add(rows, source.line());
                if (rows.rows() + rows.entries() >= NUMBERS) {
                    return new Chunk(rows.slice(0, rows.rows()), null);
                }
            }
        } catch (DataFileException e) {
            survey.fail(e.line(), e.reason());
        }
        survey.end(source.line());
        return new Chunk(rows.slice(0, rows.rows()), survey);
    }
}
