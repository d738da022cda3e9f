package io.resolvent.datasets.internal.text;

import io.resolvent.datasets.DataFileException;

/**
 * A format whose lines can be parsed without knowing those before them.
 *
 * @param <T> what a block of lines becomes
 */
public interface BlockParser<T> {
    /** Parses every line of a block. It runs on several threads at once, and may be repeated. */
    T parse(Block block) throws DataFileException;

    /**
     * Takes the results one at a time, in the order of the file.
     *
     * @param block the same lines again, rewound and rightly numbered, in which to locate a fault
     */
    void append(T parsed, Block block) throws DataFileException;
}
