package io.resolvent.spark;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.libsvm.LabelledRows;
import java.io.Serializable;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the driver must know of a stretch of samples. A task counts lines from its own start, and reports a fault as
 * data; joining the surveys in order then gives each line its true number, and leaves the first fault of all.
 */
final class Survey implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int CLASSES_OF_INTEREST = 3;

    /** A line of a file, or a row of a DataFrame, counted from 1; 0 stands for none in particular. */
    record Place(String source, long line) implements Serializable {
        Place after(long lines) {
            return line == 0 ? this : new Place(source, line + lines);
        }
    }

    record Fault(Place place, String reason) implements Serializable {
        DataFileException inFile() {
            return new DataFileException(place.source, place.line, reason);
        }

        IllegalArgumentException inRows() {
            return new IllegalArgumentException(
                    place.source + (place.line > 0 ? ", row " + place.line : "") + ": " + reason);
        }
    }

    /** The first few different labels, with where each first stands. */
    final LinkedHashMap<Double, Place> labels = new LinkedHashMap<>();

    long rows;
    int largestIndex = -1;
    boolean usesZero;

    @Nullable
    Fault fault;

    private String source;
    private long lines;

    Survey(String source) {
        this.source = source;
    }

    /** Takes note of the row that was last added to some rows. */
    void add(LabelledRows added, long line) {
        rows++;
        largestIndex = Math.max(largestIndex, added.largestIndex());
        usesZero |= added.usesZero();
        if (labels.size() < CLASSES_OF_INTEREST) {
            // Adding zero makes one label of 0 and -0.
            labels.putIfAbsent(added.label(added.rows() - 1) + 0.0, new Place(source, line));
        }
    }

    void fail(long line, String reason) {
        fault = new Fault(new Place(source, line), reason);
    }

    /** Says how many lines the stretch has in all. */
    void end(long lineCount) {
        lines = lineCount;
    }

    /** Extends this survey by that of the stretch which follows, in the same file or at the start of the next. */
    void append(Survey next) {
        long before = source.equals(next.source) ? lines : 0;
        source = next.source;
        lines = before + next.lines;
        rows += next.rows;
        largestIndex = Math.max(largestIndex, next.largestIndex);
        usesZero |= next.usesZero;
        next.labels.forEach((label, place) -> {
            if (labels.size() < CLASSES_OF_INTEREST) {
                labels.putIfAbsent(label, place.after(before));
            }
        });
        if (fault == null && next.fault != null) {
            fault = new Fault(next.fault.place.after(before), next.fault.reason);
        }
    }
}
