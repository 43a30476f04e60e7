package dev.resistivity.internal.io.plot;

import dev.resistivity.internal.domain.Digits;
import java.util.ArrayList;
import java.util.List;

/** An axis or a colour bar, titled with its unit. It runs backwards if {@code from} is the larger end. */
public record Scale(String title, double from, double to, boolean log) {
    private static final double[][] MANTISSAS = {{1, 1.5, 2, 3, 4, 5, 7}, {1, 2, 5}, {1, 3}, {1}};

    public static Scale linear(String title, double from, double to) {
        return new Scale(title, from, to, false);
    }

    /** A log scale over all the positive, finite values, with a margin. */
    public static Scale logAround(String title, double[]... series) {
        return around(title, true, series);
    }

    /** A linear scale over all the finite values, with a margin. */
    public static Scale linearAround(String title, double[]... series) {
        return around(title, false, series);
    }

    private static Scale around(String title, boolean log, double[][] series) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : series) {
            for (double value : values) {
                if (Double.isFinite(value) && (!log || value > 0)) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        if (low > high) {
            return new Scale(title, 1, 10, log);
        }
        double factor = Math.max(Math.pow(high / low, 0.06), 1.1);
        double margin = high > low ? 0.06 * (high - low) : Math.max(0.1 * Math.abs(low), 0.1);
        return log ? new Scale(title, low / factor, high * factor, true) : linear(title, low - margin, high + margin);
    }

    /** 0 at {@code from} and 1 at {@code to}; not finite for a value that has no place. */
    public double fraction(double value) {
        return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    }

    public double value(double fraction) {
        return log ? from * Math.pow(to / from, fraction) : from + fraction * (to - from);
    }

    /** Round values on the scale, in rising order: about so many, or fewer. */
    List<Double> ticks(int most) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        if (!(high > low) || !Double.isFinite(high - low)) {
            return List.of();
        } else if (!log || high < 2.5 * low) {
            return evenTicks(low, high, most);
        }
        int stride = (int) Math.ceil((Math.log10(high) - Math.log10(low)) / most);
        List<Double> ticks = new ArrayList<>();
        for (double[] mantissas : MANTISSAS) {
            ticks.clear();
            for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
                for (double mantissa : mantissas) {
                    double tick = mantissa * Math.pow(10, power);
                    if (tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9) && power % stride == 0) {
                        ticks.add(tick);
                    }
                }
            }
            if (ticks.size() <= most && (stride == 1 || mantissas.length == 1)) {
                break;
            }
        }
        return ticks;
    }

    private static List<Double> evenTicks(double low, double high, int most) {
        double rough = (high - low) / most;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        List<Double> ticks = new ArrayList<>();
        double first = Math.ceil(low / step - 1e-6);
        for (int i = 0; i <= most && first + i <= high / step + 1e-6; i++) {
            ticks.add((first + i) * step);
        }
        return ticks;
    }

    static String label(double tick) {
        String digits = Digits.of(Math.abs(tick), 11);
        return tick < 0 ? "−" + digits : digits;
    }
}
