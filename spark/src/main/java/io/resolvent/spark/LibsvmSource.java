package io.resolvent.spark;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.libsvm.LabelledRows;
import io.resolvent.datasets.internal.text.Failures;
import io.resolvent.datasets.internal.text.TextReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The rows of a split of a LIBSVM file, parsed as on one machine. */
final class LibsvmSource implements Chunk.Source {
    private final String name;
    private final InputStream bytes;
    private @Nullable TextReader text;
    private long line;

    private LibsvmSource(String name, InputStream bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Reads within a task, whose end closes the file. */
    static Iterator<Chunk> chunks(FileSplit split, Configuration hadoop) throws IOException {
        FSDataInputStream file = split.open(hadoop);
        var source = new LibsvmSource(split.name(), split.window(file));
        TaskCompletionListener closing = task -> IOUtils.closeQuietly(source.text, file);
        TaskContext.get().addTaskCompletionListener(closing);
        return Chunk.read(split.name(), source);
    }

    @Override
    public boolean readRow(LabelledRows rows) throws DataFileException {
        TextReader reader = reader();
        while (reader.nextLine()) {
            line = reader.cursor().line();
            if (reader.cursor().peek() != LabelledRows.COMMENT) {
                rows.parse(reader.cursor());
                return true;
            }
        }
        line = reader.cursor().line() - 1;
        return false;
    }

    private TextReader reader() throws DataFileException {
        if (text == null) {
            try {
                text = new TextReader(name, bytes, 1);
            } catch (IOException e) {
                throw Failures.describe(name, 0, e);
            }
        }
        return text;
    }

    @Override
    public long line() {
        return line;
    }
}
