package io.resolvent.datasets.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;

/**
 * Decimal numbers as C, Fortran and spreadsheets write them, correctly rounded and whatever the
 * locale. Java's own syntax will not do: it takes {@code 1d} and {@code 0x1p3}, and not {@code 1D3}.
 */
final class NumberParser {
    private static final int HUGE_EXPONENT = 100_000;
    private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;

    private final PowersOfTen powers = new PowersOfTen();
    private int end;
    private long significand;
    private int droppedDigits;

    /** Where the last number ended. */
    int end() {
        return end;
    }

    /** Parses the longest number at an offset, or returns NaN. A line end must follow somewhere. */
    double parse(byte[] text, int start) {
        int first = isSign(text[start]) ? start + 1 : start;
        significand = 0;
        droppedDigits = 0;
        int point = appendDigits(text, first);
        int last = text[point] == '.' ? appendDigits(text, point + 1) : point;
        int decimals = Math.max(0, last - point - 1);
        if (point == first && decimals == 0) {
            end = start;
            return Double.NaN;
        }
        int exponent = exponent(text, last, last > point);
        double size = Math.abs(exponent) < HUGE_EXPONENT
                ? powers.scale(significand, exponent + droppedDigits - decimals, droppedDigits > 0)
                : Double.NaN;
        if (Double.isNaN(size)) {
            size = convertSlowly(text, first, last);
        }
        return text[start] == '-' ? -size : size;
    }

    private int appendDigits(byte[] text, int from) {
        int at = from;
        long value = significand;
        for (; isDigit(text[at]); at++) {
            if (value < ROOM_FOR_A_DIGIT) {
                value = 10 * value + (text[at] - '0');
            } else {
                droppedDigits++;
            }
        }
        significand = value;
        return at;
    }

    /** Reads the exponent, if there is one, and notes where the number ends. */
    private int exponent(byte[] text, int from, boolean afterPoint) {
        int letter = text[from] | 0x20;
        boolean lettered = letter == 'e' || letter == 'd';
        int sign = lettered ? from + 1 : from;
        int first = isSign(text[sign]) ? sign + 1 : sign;
        int at = first;
        int size = 0;
        for (; isDigit(text[at]); at++) {
            size = Math.min(HUGE_EXPONENT, 10 * size + (text[at] - '0'));
        }
        // Fortran drops the letter to make room for a third digit: 1.5-300.
        boolean present = lettered ? at > first : afterPoint && at - first == 3 && size >= 100;
        end = present ? at : from;
        return !present ? 0 : text[sign] == '-' ? -size : size;
    }

    private double convertSlowly(byte[] text, int first, int exponentStart) {
        var number = new StringBuilder(new String(text, first, end - first, ISO_8859_1));
        if (exponentStart < end) {
            int at = exponentStart - first;
            number.replace(at, isSign(text[exponentStart]) ? at : at + 1, "e");
        }
        return Double.parseDouble(number.toString());
    }

    static double infinityOrNaN(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Says why a word that gave an infinite value or NaN is refused. */
    static String objection(String word, double value) {
        String quoted = Failures.quote(word);
        if (word.isEmpty()) {
            return "is missing";
        } else if (Double.isInfinite(value)) {
            return quoted + (Double.isNaN(infinityOrNaN(word)) ? " overflows a double" : " is infinite");
        } else if (word.matches("[-+]?[0-9.]*+,[0-9][-+0-9.,eEdD]*+")) {
            return quoted + " has a decimal comma or a thousands separator; write it like 1234.5";
        }
        int foreign = word.codePoints().filter(c -> c > '~').findFirst().orElse(0);
        String hint = String.format(Locale.ROOT, ": it holds the character U+%04X", foreign);
        return quoted + " is not a number" + (foreign == 0 ? "" : hint);
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    private static boolean isSign(byte b) {
        return b == '-' || b == '+';
    }
}
