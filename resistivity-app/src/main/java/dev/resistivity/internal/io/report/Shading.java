package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Scale;
import java.util.Arrays;

/** Colour scales that follow the values, or the user's wish. A range is its low and its high end. */
final class Shading {
    private static final int MOST_SAMPLES = 20_011;

    private Shading() {}

    static Colours resistivities(String title, double[] range, FigureStyle style) {
        return style.range()
                .map(asked -> new Colours(new Scale(title, asked.low(), asked.high(), true), style.map()))
                .orElseGet(() -> Colours.log(title, range[0], range[1]).with(style.map()));
    }

    /** Values that are mostly negative, as phases are, run backwards, so that the colours rise with their size. */
    static Colours fromZero(String title, double[] range, FigureStyle style) {
        if (-range[0] > Math.abs(range[1]) || (range[0] < 0 && range[1] < 0)) {
            return new Colours(Scale.linear(title, Math.max(0, range[1]), range[0]), style.map());
        }
        return Colours.linear(title, Math.min(0, range[0]), Math.max(0, range[1]))
                .with(style.map());
    }

    /** The least and the greatest, without NaN. */
    static double[] extremes(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new double[] {low, high};
    }

    /**
     * A range, cut off at Tukey's fences round the logarithms of some positive values, so that one void does not
     * flatten the rest. The fences lie at least a factor beyond the quartiles.
     */
    static double[] fenced(double[] range, double[] values, double leastFactor) {
        double[] sample = new double[Math.min(values.length, MOST_SAMPLES)];
        Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
        double[] sorted =
                Arrays.stream(sample).filter(value -> value > 0).sorted().toArray();
        if (sorted.length == 0) {
            return range[0] <= range[1] ? range : new double[] {1, 10};
        }
        double lower = sorted[sorted.length / 4];
        double upper = sorted[3 * sorted.length / 4];
        double factor = Math.max(leastFactor, Math.pow(upper / lower, 1.5));
        return new double[] {Math.max(range[0], lower / factor), Math.min(range[1], upper * factor)};
    }
}
