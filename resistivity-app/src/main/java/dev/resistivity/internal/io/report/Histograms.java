package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.survey.quality.Cleaning;
import dev.resistivity.internal.domain.survey.quality.Filters;
import dev.resistivity.internal.domain.survey.quality.Inspection;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the quantities that filters cut on are spread, with the readings that are left out and the limits. */
final class Histograms {
    private static final int BINS = 34;
    private static final int HEIGHT = 150;

    private final Inspection inspection;
    private final List<Figure> figures = new ArrayList<>();

    private Histograms(Inspection inspection) {
        this.inspection = inspection;
    }

    static List<Figure> of(Inspection inspection) {
        Histograms all = new Histograms(inspection);
        Cleaning cleaning = inspection.cleaning();
        Filters limits = cleaning.filters();
        all.logarithmic(
                "rhoa",
                "Apparent resistivity",
                PlottedQuantity.APPARENT,
                inspection.column(cleaning::apparentResistivity),
                limits.minApparent(),
                limits.maxApparent());
        all.logarithmic(
                "k",
                "Geometric factor",
                "|k| (m)",
                inspection.column(row -> Math.abs(cleaning.factor(row))),
                limits.maxFactor());
        all.logarithmic(
                "voltage",
                "Voltage",
                "|V| (V)",
                inspection.measured(seen -> Math.abs(seen.voltage())),
                limits.minVoltage());
        all.logarithmic(
                "stack-error",
                "Stack error",
                "Spread of the repeats (%)",
                inspection.measured(seen -> 100 * seen.stackError()),
                100 * limits.maxStackError());
        all.logarithmic(
                "reciprocal-error",
                "Reciprocal error",
                "Difference within the pair (%)",
                inspection.column(row -> 100 * cleaning.reciprocalError(row)),
                100 * limits.maxReciprocalError());
        inspection.survey().ipKind().ifPresent(kind -> {
            double[] values = inspection.measured(seen -> seen.ip().value());
            Scale scale = Scale.linearAround(kind.unit(), PlottedQuantity.range(false, values));
            all.add("ip", kind.quantity(), scale, values, " lie beyond the axis.");
        });
        return all.figures;
    }

    private void logarithmic(String name, String title, String axis, double[] values, double... limits) {
        if (Arrays.stream(values).anyMatch(value -> value > 0 && Double.isFinite(value))) {
            add(name, title, Scale.logAround(axis, values), values, " are zero or negative, and not shown.", limits);
        }
    }

    private void add(String name, String title, Scale scale, double[] values, String offScale, double... limits) {
        double[] all = new double[BINS];
        double[] kept = new double[BINS];
        int known = 0;
        int off = 0;
        for (int row = 0; row < values.length; row++) {
            double fraction = scale.fraction(values[row]);
            known += Double.isNaN(values[row]) ? 0 : 1;
            if (fraction >= 0 && fraction < 1) {
                all[(int) (BINS * fraction)]++;
                kept[(int) (BINS * fraction)] +=
                        inspection.cleaning().reason(row).isEmpty() ? 1 : 0;
            } else if (!Double.isNaN(values[row])) {
                off++;
            }
        }
        double[] edges = IntStream.rangeClosed(0, BINS)
                .mapToDouble(i -> scale.value((double) i / BINS))
                .toArray();
        double top = Math.max(5, 1.08 * Arrays.stream(all).max().orElseThrow());
        Chart chart = new Chart(scale, Scale.linear("Readings", 0, top), Chart.NARROW, HEIGHT).gridLines();
        if (!Arrays.equals(all, kept)) {
            chart.bars(edges, all, Chart.ORANGE).key(Chart.BLUE, "kept").key(Chart.ORANGE, "left out");
        }
        chart.bars(edges, kept, Chart.BLUE);
        Arrays.stream(limits).forEach(limit -> chart.dashed(limit, 0, limit, top, Chart.INK));
        figures.add(chart.figure(
                "histogram-" + name, title, known + " readings" + (off == 0 ? "." : ", of which " + off + offScale)));
    }
}
