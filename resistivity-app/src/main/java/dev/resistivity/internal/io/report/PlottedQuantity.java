package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.report.ReadingColumns.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Something to colour readings by.
 *
 * @param name its part of a picture's file name
 * @param values one per reading, in the colour bar's unit
 */
record PlottedQuantity(String name, String title, double[] values, Colours colours, String caption) {
    static final String APPARENT = "ρa (Ω m)";
    private static final int MOST_SAMPLES = 20_000;

    /** All that apply. The simulated apparent resistivity comes first, and shares its colours with the observed. */
    static List<PlottedQuantity> of(ReadingColumns readings, FigureStyle style) {
        double[] simulated = readings.values(Column.APPARENT);
        double[] observed = observedApparent(readings);
        double[] range = range(true, simulated, observed);
        Colours apparent = Shading.resistivities(APPARENT, range, style);
        List<PlottedQuantity> all = new ArrayList<>();
        all.add(new PlottedQuantity(
                "simulated", "Simulated apparent resistivity", simulated, apparent, grey(simulated)));
        if (readings.has(Column.OBSERVED)) {
            all.add(new PlottedQuantity(
                    "observed", "Observed apparent resistivity", observed, apparent, grey(observed)));
            all.add(misfit(readings.values(Column.MISFIT)));
        }
        if (readings.has(Column.ANOMALY)) {
            String meaning = " The anomaly is the change that the bodies make.";
            all.add(signed("anomaly", "Anomaly", readings.values(Column.ANOMALY), meaning));
        }
        if (readings.has(Column.CHARGEABILITY)) {
            double[] values = times(1000, readings.values(Column.CHARGEABILITY));
            Colours colours = Shading.fromZero("Ma (mV/V)", range(false, values), style);
            all.add(new PlottedQuantity("chargeability", "Apparent chargeability", values, colours, ""));
        }
        if (readings.has(Column.PHASE)) {
            double[] values = readings.values(Column.PHASE);
            Colours colours = Shading.fromZero("φa (mrad)", range(false, values), style);
            all.add(new PlottedQuantity("phase", "Apparent phase", values, colours, ""));
        }
        return all;
    }

    static double[] observedApparent(ReadingColumns readings) {
        double[] values = readings.values(Column.OBSERVED).clone();
        double[] factors = readings.values(Column.FACTOR);
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
        return values;
    }

    static String grey(double[] values) {
        for (double value : values) {
            if (value <= 0) {
                return " Negative values are grey.";
            }
        }
        return "";
    }

    /** As a ratio, since simulated / observed − 1 is much the same for a reading 10 and 100 times too high. */
    private static PlottedQuantity misfit(double[] fractions) {
        double[] ratios =
                Arrays.stream(fractions).map(misfit -> 1 / (1 + misfit)).toArray();
        double[] range = range(true, ratios);
        double limit = Math.max(1.01, Math.max(1 / range[0], range[1]));
        Colours colours = Colours.aboutOne("Observed / simulated", limit);
        return new PlottedQuantity(
                "misfit", "Misfit", ratios, colours, " Misfit is shown as observed / simulated." + grey(ratios));
    }

    private static PlottedQuantity signed(String name, String title, double[] fractions, String caption) {
        double[] values = times(100, fractions);
        double[] range = range(false, values);
        double limit = Math.max(0.1, Math.max(-range[0], range[1]));
        return new PlottedQuantity(name, title, values, Colours.aboutZero(title + " (%)", limit), caption);
    }

    static double[] times(double factor, double[] values) {
        double[] scaled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = factor * values[i];
        }
        return scaled;
    }

    /** The span of every series without its outermost 1 % at each end, so that a few wild readings hide nothing. */
    static double[] range(boolean positive, double[]... series) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : series) {
            double[] kept = new double[Math.min(values.length, MOST_SAMPLES)];
            int count = 0;
            for (int i = 0; i < kept.length; i++) {
                double value = values[(int) ((long) i * values.length / kept.length)];
                if (Double.isFinite(value) && (!positive || value > 0)) {
                    kept[count++] = value;
                }
            }
            if (count > 0) {
                Arrays.sort(kept, 0, count);
                low = Math.min(low, kept[count / 100]);
                high = Math.max(high, kept[count - 1 - count / 100]);
            }
        }
        return low <= high ? new double[] {low, high} : new double[] {1, 10};
    }

    double[] at(int[] rows) {
        return at(values, rows);
    }

    static double[] at(double[] values, int[] rows) {
        double[] chosen = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = values[rows[i]];
        }
        return chosen;
    }
}
