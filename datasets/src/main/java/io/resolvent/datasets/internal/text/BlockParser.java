package io.resolvent.datasets.internal.text;

import io.resolvent.datasets.DataFileException;

/**
 * A format whose lines can be parsed without knowing those before them.
 *
 * @param <T> what a block of lines becomes
 */
public interface BlockParser<T> {
    /** An empty result. Each thread asks for one, and uses it for block after block. */
    T newBuffer();

    /** Replaces a buffer's content by that of a block. It runs on several threads at once, and may be repeated. */
    void parse(Block block, T buffer) throws DataFileException;

    /**
     * Copies the results one at a time, in the order of the file.
     *
     * @param block the same lines again, rewound and rightly numbered, in which to locate a fault
     */
    void append(T parsed, Block block) throws DataFileException;
}
