package io.resolvent.datasets.internal.mps;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keywords that divide an MPS file. */
enum Section {
    NAME,
    OBJSENSE,
    OBJSENCE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QSECTION,
    QMATRIX,
    QCMATRIX,
    CSECTION,
    SOS,
    SETS,
    INDICATORS,
    LAZYCONS,
    USERCUTS,
    ENDATA;

    private static final List<Section> ALL = List.of(values());

    /**
     * The section that a line opens, if it opens one. A column may be named like a section, and free
     * files do not always indent their data, so the length of the line decides too.
     */
    static @Nullable Section openedBy(List<String> words, boolean indented, Section current) {
        for (Section section : ALL) {
            if (section.name().equalsIgnoreCase(words.get(0))) {
                boolean beforeData = current.compareTo(ROWS) < 0;
                return words.size() == 1 || beforeData || (!indented && section.takes(words)) ? section : null;
            }
        }
        return null;
    }

    private boolean takes(List<String> words) {
        return words.size() == 2 || this == CSECTION || Card.isCommentSign(words.get(1));
    }

    boolean isQuadratic() {
        return this == QUADOBJ || this == QSECTION || this == QMATRIX;
    }

    /** Whether it states constraints that a quadratic program cannot hold. */
    boolean isUnsupported() {
        return compareTo(QCMATRIX) >= 0 && this != ENDATA;
    }
}
