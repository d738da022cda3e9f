package io.resolvent.datasets.internal.libsvm;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.text.Block;
import io.resolvent.datasets.internal.text.BlockParser;
import io.resolvent.datasets.internal.text.Limits;
import io.resolvent.datasets.internal.text.TextReader;
import io.resolvent.fit.Samples;
import java.util.ArrayList;
import java.util.List;

/** Reads a whole LIBSVM file, on several threads. */
public final class LibsvmReader implements BlockParser<LabelledRows> {
    private final ClassCheck classes;
    private final List<LabelledRows> parts = new ArrayList<>();
    private long rows;
    private long entries;
    private int largestIndex;
    private int firstIndex = 1;

    private LibsvmReader(ClassCheck classes) {
        this.classes = classes;
    }

    public static LibsvmReader read(TextReader text, ClassCheck classes) throws DataFileException {
        var reader = new LibsvmReader(classes);
        text.parseRest(reader);
        if (reader.rows == 0) {
            throw text.error(0, "the file holds no samples");
        }
        String lack = classes.lack();
        if (lack != null) {
            throw text.error(0, lack);
        }
        return reader;
    }

    @Override
    public LabelledRows newBuffer() {
        return new LabelledRows();
    }

    @Override
    public void parse(Block block, LabelledRows part) throws DataFileException {
        part.clear();
        while (block.nextLine(LabelledRows.COMMENT)) {
            part.parse(block);
        }
    }

    @Override
    public void append(LabelledRows part, Block block) throws DataFileException {
        for (int row = 0; row < part.rows(); row++) {
            if (!classes.admit(part.label(row))) {
                block.passLines(row + 1L, LabelledRows.COMMENT);
                throw block.error(classes.objection(part.label(row)));
            }
        }
        rows += part.rows();
        entries += part.entries();
        if (rows > Limits.MAX_DIMENSION || entries > Limits.MAX_ENTRIES) {
            throw block.error("the data passes the limit of " + Limits.MAX_DIMENSION + " samples or "
                    + Limits.MAX_ENTRIES + " entries; fit it on Spark");
        }
        largestIndex = Math.max(largestIndex, part.largestIndex());
        firstIndex = part.usesZero() ? 0 : firstIndex;
        parts.add(part.slice(0, part.rows()));
    }

    public int firstIndex() {
        return firstIndex;
    }

    public int featureCount() {
        return largestIndex + 1 - firstIndex;
    }

    /** The samples, with so many features from a given index on. */
    public Samples samples(int fromIndex, int featureCount) {
        return LabelledRows.samples(parts, fromIndex, featureCount);
    }
}
