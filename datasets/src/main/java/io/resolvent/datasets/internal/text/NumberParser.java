package io.resolvent.datasets.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;

/**
 * Decimal numbers as C, Fortran and spreadsheets write them, correctly rounded and whatever the
 * locale. Java's own syntax will not do: it takes {@code 1d} and {@code 0x1p3}, and not {@code 1D3}.
 */
final class NumberParser {
    static final int DIGITS_IN_A_LONG = 18;

    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int HUGE_EXPONENT = 100_000;

    /** On less text than this, the JDK's parser is done before the fast one is loaded. */
    private static final int WORTH_THE_FAST_PARSER = 1 << 16;

    private boolean fast;
    private int end;
    private long significand;

    /** Says how many bytes of text are about to be parsed. */
    void expect(int bytes) {
        fast |= bytes >= WORTH_THE_FAST_PARSER;
    }

    /** Where the last number ended. */
    int end() {
        return end;
    }

    /** Parses the longest number at an offset, or returns NaN. A line end must follow somewhere. */
    double parse(byte[] text, int start) {
        int first = isSign(text[start]) ? start + 1 : start;
        significand = 0;
        int point = appendDigits(text, first);
        int last = text[point] == '.' ? appendDigits(text, point + 1) : point;
        int decimals = Math.max(0, last - point - 1);
        int digits = point - first + decimals;
        if (digits == 0) {
            end = start;
            return Double.NaN;
        }
        int exponent = exponent(text, last, last > point) - decimals;
        double size;
        if (digits <= DIGITS_IN_A_LONG && significand <= 1L << 53 && Math.abs(exponent) < EXACT_POWERS.length) {
            // Both operands are exact, so the one rounding is the right one.
            double power = EXACT_POWERS[Math.abs(exponent)];
            size = exponent < 0 ? (double) significand / power : (double) significand * power;
        } else {
            size = convert(text, first, last);
        }
        return text[start] == '-' ? -size : size;
    }

    private int appendDigits(byte[] text, int from) {
        int at = from;
        long value = significand;
        for (; isDigit(text[at]); at++) {
            value = 10 * value + (text[at] - '0');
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

    private double convert(byte[] text, int first, int exponentStart) {
        boolean javaSyntax = exponentStart == end || (text[exponentStart] | 0x20) == 'e';
        if (javaSyntax && fast) {
            return JavaDoubleParser.parseDouble(text, first, end - first);
        }
        var number = new StringBuilder(new String(text, first, end - first, ISO_8859_1));
        if (!javaSyntax) {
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
