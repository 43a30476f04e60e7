package dev.resistivity.internal.domain;

/** Numbers as text, quickly and in no locale. */
public final class Digits {
    /** The powers of ten that a double holds exactly. */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Digits() {}

    public static String of(double value, int significant) {
        return append(new StringBuilder(), value, significant).toString();
    }

    /** A fraction in per cent, to three digits. */
    public static String percent(double fraction) {
        return of(100 * fraction, 3) + " %";
    }

    /** Rounds to at most 12 significant digits, and drops trailing zeros: 0.00125, 340 or 1.5e-7; nan, inf or -inf. */
    public static StringBuilder append(StringBuilder text, double value, int significant) {
        if (value == 0 || Double.isNaN(value)) {
            return text.append(value == 0 ? "0" : "nan");
        } else if (value < 0) {
            return append(text.append('-'), -value, significant);
        } else if (Double.isInfinite(value)) {
            return text.append("inf");
        }
        int last = (int) Math.floor(Math.log10(value)) - significant + 1;
        long whole = Math.round(timesTenTo(value, -last));
        while (whole % 10 == 0) {
            whole /= 10;
            last++;
        }
        String digits = Long.toString(whole);
        int beforePoint = digits.length() + last;
        if (beforePoint > 9 || beforePoint < -3) {
            text.append(digits.charAt(0)).append(digits.length() > 1 ? "." : "");
            return text.append(digits, 1, digits.length()).append('e').append(beforePoint - 1);
        } else if (last >= 0) {
            return text.append(digits).append("00000000", 0, last);
        } else if (beforePoint <= 0) {
            return text.append("0.000", 0, 2 - beforePoint).append(digits);
        }
        return text.append(digits, 0, beforePoint).append('.').append(digits, beforePoint, digits.length());
    }

    private static double timesTenTo(double value, int power) {
        if (Math.abs(power) > 22) {
            return power > 0 ? timesTenTo(value * 1e22, power - 22) : timesTenTo(value / 1e22, power + 22);
        }
        return power >= 0 ? value * TENS[power] : value / TENS[-power];
    }
}
