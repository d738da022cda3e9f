package io.resolvent.datasets;

import java.io.IOException;

/** A file could not be read or written. The message names the file, the line and the cause. */
public final class DataFileException extends IOException {
    private static final long serialVersionUID = 1L;

    /** The file's name. */
    private final String file;

    /** The line, or 0. */
    private final long line;

    /** The cause in words. */
    private final String reason;

    /**
     * Describes a fault.
     *
     * @param file the name by which the user knows the file
     * @param line the line, counted from 1, or 0 if the fault belongs to no line
     * @param reason what is wrong
     */
    public DataFileException(String file, long line, String reason) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + reason);
        this.file = file;
        this.line = line;
        this.reason = reason;
    }

    /** {@return the name by which the user knows the file} */
    public String file() {
        return file;
    }

    /** {@return the line, counted from 1, or 0 if the fault belongs to no line} */
    public long line() {
        return line;
    }

    /** {@return what is wrong, without the file and the line} */
    public String reason() {
        return reason;
    }
}
