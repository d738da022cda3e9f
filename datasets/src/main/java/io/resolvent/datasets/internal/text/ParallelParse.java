package io.resolvent.datasets.internal.text;

import io.resolvent.datasets.DataFileException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a parser over the rest of a file. Each thread reads a block, parses it and waits for its turn
 * to append. Only then is the number of the block's first line known, so a block with a fault is
 * parsed again in its turn; and the fault reported is the first in the file, at any thread count.
 */
final class ParallelParse<T> {
    /**
     * The caller parses so many blocks alone. In a cold JVM, helpers would take the compiler's core and contend for the
     * profile counters of code that is not yet compiled; in a warm one, these blocks take a few hundredths of a second.
     */
    private static final int BLOCKS_BEFORE_HELP = 48;

    private final TextReader text;
    private final BlockParser<T> parser;
    private final Object reading = new Object();
    private final List<Thread> helpers = new ArrayList<>();
    private long blocksRead;
    private boolean unreadable;
    private long blocksAppended;
    private long nextLine;
    private volatile @Nullable Throwable failure;

    ParallelParse(TextReader text, BlockParser<T> parser) {
        this.text = text;
        this.parser = parser;
    }

    /** Returns the number of the line after the last. */
    long run(int threads) throws DataFileException {
        Block first = text.cursor();
        nextLine = first.line();
        parseAndAppend(first, parser.newBuffer(), first.finishLine());
        work(first, threads - 1);
        joinHelpers();
        Throwable thrown = failure;
        if (thrown instanceof IOException e) {
            throw Failures.describe(text.name(), nextLine, e);
        } else if (thrown instanceof RuntimeException e) {
            throw e;
        } else if (thrown instanceof Error e) {
            throw e;
        }
        return nextLine;
    }

    /** Starts one more helper with each block, so that a short file starts few. */
    private void work(Block block, int helpersWanted) {
        try {
            T buffer = parser.newBuffer();
            for (long blocks = 1; failure == null && takeBlock(block, buffer); blocks++) {
                if (blocks >= BLOCKS_BEFORE_HELP && helpers.size() < helpersWanted) {
                    startHelper();
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
    }

    private void startHelper() {
        var helper = new Thread(() -> work(new Block(text.name()), 0), "resolvent-reader");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
    }

    private boolean takeBlock(Block block, T buffer) throws IOException {
        long turn;
        IOException unread = null;
        synchronized (reading) {
            if (text.exhausted() || unreadable) {
                return false;
            }
            turn = blocksRead++;
            try {
                text.fill(block);
            } catch (IOException e) {
                unreadable = true;
                unread = e;
            }
        }
        boolean parsed = unread == null && tryToParse(block, buffer);
        if (!awaitTurn(turn)) {
            return false;
        } else if (unread != null) {
            throw unread;
        } else if (!parsed) {
            parseAndAppend(block, buffer, 0);
        } else {
            append(buffer, block, 0, block.line() - 1);
        }
        passTurn();
        return true;
    }

    private boolean tryToParse(Block block, T buffer) {
        try {
            parser.parse(block, buffer);
            return true;
        } catch (DataFileException wronglyNumbered) {
            return false;
        }
    }

    private void parseAndAppend(Block block, T buffer, int offset) throws DataFileException {
        block.rewind(offset, nextLine);
        parser.parse(block, buffer);
        append(buffer, block, offset, block.line() - nextLine);
    }

    private void append(T parsed, Block block, int offset, long lines) throws DataFileException {
        block.rewind(offset, nextLine);
        parser.append(parsed, block);
        nextLine += lines;
    }

    private synchronized boolean awaitTurn(long turn) throws InterruptedIOException {
        try {
            while (blocksAppended < turn && failure == null) {
                wait();
            }
            return failure == null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private synchronized void passTurn() {
        blocksAppended++;
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        notifyAll();
    }

    private void joinHelpers() {
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(new InterruptedIOException());
        }
    }
}
