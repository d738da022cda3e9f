package io.resolvent.datasets.internal.mps;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The six fields of a line of data; an absent one is empty.
 *
 * @param type a row's or a bound's type, in capitals
 * @param name the row, the column or the set that the line belongs to
 * @param first the row or column that the first value belongs to
 * @param second the same for the second value
 */
record Card(String type, String name, String first, String firstValue, String second, String secondValue) {
    static final int FIXED_NAME_LENGTH = 8;

    private static final int[] BLANK_COLUMNS = {0, 3, 12, 13, 22, 23};

    static boolean isComment(String word) {
        return word.startsWith("$") || word.startsWith("*");
    }

    /** Unlike a word that only starts with one, a sign by itself is nobody's name. */
    static boolean isCommentSign(String word) {
        return word.length() == 1 && isComment(word);
    }

    /** Assigns words to the fields, with or without a type and a name; null if some are left over. */
    static @Nullable Card of(List<String> words, boolean typed, boolean named) {
        int first = (typed ? 1 : 0) + (named ? 1 : 0);
        if (words.size() > first + 4) {
            return null;
        }
        return new Card(
                typed ? words.get(0).toUpperCase(Locale.ROOT) : "",
                named ? word(words, first - 1) : "",
                word(words, first),
                word(words, first + 1),
                word(words, first + 2),
                word(words, first + 3));
    }

    private static String word(List<String> words, int index) {
        return index < words.size() ? words.get(index) : "";
    }

    /** Cuts a line at the columns of the fixed format; null if it is not laid out so. */
    static @Nullable Card fixed(String line) {
        for (int column : BLANK_COLUMNS) {
            if (!field(line, column, column + 1).isEmpty()) {
                return null;
            }
        }
        // The last number on a line may run past its field, as one with all its digits must.
        String rest = field(line, 24, line.length());
        boolean single = rest.indexOf(' ') < 0;
        if (!single && !(field(line, 38, 39) + field(line, 47, 49)).isEmpty()) {
            return null;
        }
        String second = single ? "" : field(line, 39, 47);
        return new Card(
                field(line, 1, 3).toUpperCase(Locale.ROOT),
                field(line, 4, 12),
                field(line, 14, 22),
                single ? rest : field(line, 24, 38),
                second.startsWith("$") ? "" : second,
                single || second.startsWith("$")
                        ? ""
                        : field(line, 49, line.length()).split(" ", 2)[0]);
    }

    private static String field(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }

    boolean hasSecond() {
        return !second.isEmpty() || !secondValue.isEmpty();
    }

    boolean isMarker() {
        return first.equalsIgnoreCase("'MARKER'");
    }

    boolean hasSpacedName() {
        return name.contains(" ") || first.contains(" ") || second.contains(" ");
    }
}
