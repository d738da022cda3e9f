package io.resolvent.datasets.internal.mtx;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.Entries;
import io.resolvent.datasets.internal.text.Block;
import io.resolvent.datasets.internal.text.BlockParser;
import io.resolvent.datasets.internal.text.TextReader;
import java.util.ArrayList;
import java.util.List;

/** The entries of a Matrix Market file, as they are listed: not yet mirrored, sorted or summed. */
final class Body implements BlockParser<Entries> {
    private final Header header;
    private final Header.Banner banner;
    private final boolean mayBeInfinite;
    private final List<Entries> parts = new ArrayList<>();
    private long entries;
    private long kept;
    private int nextRow;
    private int nextColumn;

    private Body(Header header, boolean mayBeInfinite) {
        this.header = header;
        this.banner = header.banner();
        this.mayBeInfinite = mayBeInfinite;
        this.nextRow = firstListedRow(0);
    }

    static List<Entries> read(TextReader text, Header header, boolean mayBeInfinite) throws DataFileException {
        var body = new Body(header, mayBeInfinite);
        text.parseRest(body);
        if (body.entries < header.entries()) {
            throw text.errorAtEnd("the file ends after " + body.entries + " of " + body.declared());
        }
        return body.parts;
    }

    @Override
    public Entries newBuffer() {
        return new Entries(0);
    }

    @Override
    public void parse(Block block, Entries part) throws DataFileException {
        part.clear();
        while (block.nextLine('%')) {
            parseEntry(block, part);
        }
    }

    private void parseEntry(Block line, Entries part) throws DataFileException {
        int row = banner.dense() ? 0 : (int) line.integer("row index", 1, header.rows()) - 1;
        int column =
                banner.dense() || banner.vector() ? 0 : (int) line.integer("column index", 1, header.columns()) - 1;
        double value = banner.pattern() ? 1 : line.number("value", mayBeInfinite);
        Header.requireEnd(line, "the entry");
        if (banner.mirror() < 0 && row == column && value != 0 && !banner.dense()) {
            throw line.error("a skew-symmetric matrix must have a zero diagonal");
        }
        part.add(row, column, value);
    }

    @Override
    public void append(Entries part, Block block) throws DataFileException {
        if (entries + part.size() > header.entries()) {
            block.passLines(header.entries() - entries + 1, '%');
            throw block.error("there are more than " + declared());
        }
        keep(banner.dense() ? placed(part) : part);
        entries += part.size();
    }

    /** A few large arrays, which the collector need not move. What has been read vouches for the size of the next. */
    private void keep(Entries part) {
        if (parts.isEmpty() || parts.get(parts.size() - 1).room() < part.size()) {
            parts.add(new Entries((int) Math.min(header.entries() - entries, 2 * kept + part.size())));
        }
        parts.get(parts.size() - 1).addAll(part);
        kept += part.size();
    }

    /** Gives the values of an array their places, and drops those that are plain zero. */
    private Entries placed(Entries values) {
        var placed = new Entries(0);
        for (int k = 0; k < values.size(); k++) {
            if (Double.doubleToRawLongBits(values.value(k)) != 0) {
                placed.add(nextRow, nextColumn, values.value(k));
            }
            if (++nextRow == header.rows()) {
                nextRow = firstListedRow(++nextColumn);
            }
        }
        return placed;
    }

    private int firstListedRow(int column) {
        return banner.mirror() == 0 ? 0 : banner.mirror() > 0 ? column : column + 1;
    }

    private String declared() {
        return "the " + header.entries() + " entries that line " + header.line() + " declares";
    }
}
