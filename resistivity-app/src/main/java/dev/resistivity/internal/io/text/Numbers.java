package dev.resistivity.internal.io.text;

import java.math.BigDecimal;
import java.util.List;

/** Numbers as files spell them, whatever the locale. */
public final class Numbers {
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text));
    }

    /** A decimal with a point or a comma, and perhaps an exponent after E or Fortran's D. NaN if it is none. */
    public static double parse(String text) {
        int end = text.length();
        boolean negative = end > 0 && (text.charAt(0) == '-' || text.charAt(0) == '−');
        int start = negative || text.startsWith("+") ? 1 : 0;
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        int i = start;
        for (; i < end; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
                digits++;
            } else if ((c == '.' || c == ',') && mark < 0) {
                mark = i;
            } else {
                break;
            }
        }
        int exponent = i == end ? 0 : exponent(text, i);
        if (digits == 0 || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        int power = exponent - (mark < 0 ? 0 : i - mark - 1);
        double size;
        if (digits <= EXACT_DIGITS && Math.abs(power) < POWERS.length) {
            // Both operands are exact, so the result is correctly rounded.
            size = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
        } else {
            size = Double.parseDouble(text.substring(start, i).replace(',', '.') + "e" + exponent);
        }
        return negative ? 0 - size : size;
    }

    private static int exponent(String text, int letter) {
        int first = letter + (text.startsWith("-", letter + 1) || text.startsWith("+", letter + 1) ? 2 : 1);
        if ("eEdD".indexOf(text.charAt(letter)) < 0 || first >= text.length() || text.length() - first > 4) {
            return Integer.MIN_VALUE;
        }
        for (int i = first; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return Integer.MIN_VALUE;
            }
        }
        return Integer.parseInt(text, letter + 1, text.length(), 10);
    }

    /** Text that reads back as the same double. */
    public static String text(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** The same without an exponent and with a point, for readers that lose the sign or the exponent of any other. */
    public static String decimal(double value) {
        if (!Double.isFinite(value)) {
            return "nan";
        }
        String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return plain.indexOf('.') < 0 ? plain + ".0" : plain;
    }

    /** Adds a word, or its numbers if it is several that fill their columns and touch at a sign, as in 1.50-2.25. */
    public static void addParted(String word, List<String> words) {
        int first = words.size();
        int start = 0;
        for (int i = 1; i < word.length(); i++) {
            if ((word.charAt(i) == '-' || word.charAt(i) == '+') && Character.isDigit(word.charAt(i - 1))) {
                words.add(word.substring(start, i));
                start = i;
            }
        }
        words.add(word.substring(start));
        for (int i = first; start > 0 && i < words.size(); i++) {
            // Dates and ranges have no decimal points.
            if (!isNumber(words.get(i)) || (i > first && words.get(i).indexOf('.') < 0)) {
                words.subList(first, words.size()).clear();
                words.add(word);
                return;
            }
        }
    }
}
