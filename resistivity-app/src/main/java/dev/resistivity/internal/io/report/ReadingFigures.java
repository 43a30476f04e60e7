package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.internal.io.report.Lines.Line;
import dev.resistivity.internal.io.report.ReadingColumns.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the pictures of the readings that suit the layout. */
final class ReadingFigures {
    private static final int MOST_PSEUDOSECTIONS = 9;
    private static final int MOST_ON_A_CURVE = 2000;
    private static final int DEPTH_BANDS = 3;

    /** Pseudo-depths within this factor are one level. */
    private static final double LEVEL = 1.03;

    private final PlottingPoints places;
    private final SurveyLayout layout;
    private final List<PlottedQuantity> quantities;
    /** Whether the second quantity is the observed twin of the first. */
    private final boolean compared;

    private final List<Figure> figures = new ArrayList<>();

    private ReadingFigures(List<PlottedQuantity> quantities, boolean compared, PlottingPoints places) {
        this.compared = compared;
        this.places = places;
        layout = places.layout();
        this.quantities = quantities;
    }

    static List<Figure> of(ReadingColumns readings, PlottingPoints places, FigureStyle style) {
        return of(PlottedQuantity.of(readings, style), readings.has(Column.OBSERVED), places);
    }

    /** The first quantity is an apparent resistivity. */
    static List<Figure> of(List<PlottedQuantity> quantities, boolean compared, PlottingPoints places) {
        ReadingFigures all = new ReadingFigures(quantities, compared, places);
        int[] surface = all.drawable(false);
        int[] buried = all.drawable(true);
        if (all.isSounding(surface)) {
            all.sounding(surface);
        } else if (surface.length > 0 && all.layout.isLine()) {
            all.draw(ReadingView.pseudosection("pseudosection", "", all.layout.axis(), surface, places));
        } else if (surface.length > 0) {
            all.area(surface);
        }
        if (buried.length > 0) {
            all.draw(ReadingView.side(buried, places));
            all.draw(ReadingView.matrix("buried-matrix", buried, all.layout));
        }
        if (compared) {
            all.crossPlot();
        }
        return all.figures;
    }

    /** The readings that have an apparent resistivity, and either a buried electrode or none. */
    private int[] drawable(boolean buried) {
        double[] apparent = quantities.get(0).values();
        int[] rows = new int[apparent.length];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            Reading r = layout.survey().readings().get(row);
            if (!Double.isNaN(apparent[row]) && r.isSound() && places.isBuried(r) == buried) {
                rows[count++] = row;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    private void draw(ReadingView view) {
        for (PlottedQuantity quantity : quantities) {
            figures.add(view.draw(quantity));
        }
    }

    /** A sounding looks ever deeper under one place. */
    private boolean isSounding(int[] rows) {
        double shallowest = Double.POSITIVE_INFINITY;
        double deepest = 0;
        for (int row : rows) {
            Point offset = places.point(row).minus(places.point(rows[0]));
            double depth = Math.max(places.depth(row), places.depth(rows[0]));
            if (Math.hypot(offset.x(), offset.y()) > 0.2 * depth) {
                return false;
            }
            shallowest = Math.min(shallowest, places.depth(row));
            deepest = Math.max(deepest, places.depth(row));
        }
        return rows.length <= MOST_ON_A_CURVE && deepest > 1.5 * shallowest;
    }

    private void sounding(int[] unsorted) {
        List<Integer> order = new ArrayList<>();
        for (int row : unsorted) {
            order.add(row);
        }
        boolean byHalfSpread = true;
        for (int row : unsorted) {
            byHalfSpread &= halfSpread(row) > places.depth(row);
        }
        double[] keys = new double[layout.survey().readings().size()];
        for (int row : unsorted) {
            keys[row] = byHalfSpread ? halfSpread(row) : places.depth(row);
        }
        order.sort((first, second) -> Double.compare(keys[first], keys[second]));
        int[] rows = new int[order.size()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = order.get(i);
        }
        double[] spreads = PlottedQuantity.at(keys, rows);
        Scale along = Scale.logAround(byHalfSpread ? "AB/2 (m)" : "Median depth of investigation (m)", spreads);
        double[] simulated = quantities.get(0).at(rows);
        double[] observed = quantities.get(compared ? 1 : 0).at(rows);
        Chart chart = new Chart(along, Scale.logAround(PlottedQuantity.APPARENT, simulated, observed), Chart.WIDE, 300);
        chart.gridLines().line(spreads, simulated, Chart.BLUE).dots(spreads, simulated, Chart.BLUE, 6);
        if (compared) {
            chart.dots(spreads, observed, Chart.ORANGE, 6)
                    .key(Chart.BLUE, "simulated")
                    .key(Chart.ORANGE, "observed");
        }
        figures.add(chart.figure("sounding", "Sounding curve", "Apparent resistivity as the array widens."));
        for (PlottedQuantity quantity : quantities) {
            if (!quantity.colours().scale().log()) {
                double[] values = quantity.at(rows);
                Scale up = Scale.linearAround(quantity.colours().scale().title(), values, new double[] {0});
                figures.add(new Chart(along, up, Chart.WIDE, 150)
                        .gridLines()
                        .line(spreads, values, Chart.BLUE)
                        .dots(spreads, values, Chart.BLUE, 6)
                        .figure("sounding-" + quantity.name(), quantity.title(), quantity.caption()));
            }
        }
    }

    /** AB/2, or 0 with a remote current electrode. */
    private double halfSpread(int row) {
        SurveyData survey = layout.survey();
        Reading r = survey.readings().get(row);
        return r.a() == 0 || r.b() == 0 ? 0 : survey.electrode(r.a()).distance(survey.electrode(r.b())) / 2;
    }

    /** A 3D layout: plans at a few depths, then its lines if they hold a fair share of the readings. */
    private void area(int[] rows) {
        plans(rows);
        List<Line> lines = Lines.among(rows, layout);
        int onLines = 0;
        for (Line line : lines) {
            onLines += line.rows().length;
        }
        if (onLines < rows.length / 5.0) {
            draw(ReadingView.matrix("matrix", rows, layout));
            return;
        }
        for (int number : Lines.spread(lines, Math.max(2, Math.min(6, MOST_PSEUDOSECTIONS / quantities.size())))) {
            Line line = lines.get(number - 1);
            String suffix = ", line " + number + " of the " + lines.size() + " found";
            draw(ReadingView.pseudosection("line" + number, suffix, line.axis(), line.rows(), places));
        }
    }

    /** A plan from each of some bands of pseudo-depth with about equal numbers of readings. */
    private void plans(int[] rows) {
        double[] depths = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            depths[i] = places.depth(rows[i]);
        }
        Arrays.sort(depths);
        int bands = rows.length < 60 ? 1 : DEPTH_BANDS;
        int first = 0;
        for (int band = 1; band <= bands; band++) {
            int last = Math.max(first, band * rows.length / bands - 1);
            double limit = last < rows.length ? depths[last] * (1 + 1e-6) : 0;
            while (last + 1 < rows.length && depths[last + 1] <= limit) {
                last++;
            }
            if (last < rows.length) {
                double[] level = fullestLevel(depths, first, last);
                int[] shown = Arrays.stream(rows)
                        .filter(row -> places.depth(row) >= level[0] && places.depth(row) <= level[1])
                        .toArray();
                draw(ReadingView.plan("plan" + band, level[0], level[1], shown, places));
            }
            first = last + 1;
        }
    }

    /**
     * The least and greatest depth of a band's fullest level, since two levels would interleave like a checkerboard.
     * Depths that crowd on each other, as among scattered electrodes, form no levels, and the band is shown whole.
     */
    private static double[] fullestLevel(double[] sorted, int first, int last) {
        int from = first;
        int to = first;
        for (int low = first, high = first; low <= last; low++) {
            while (high < last && sorted[high + 1] <= LEVEL * sorted[low]) {
                high++;
            }
            if (high - low > to - from) {
                from = low;
                to = high;
            }
        }
        double top = sorted[from];
        double bottom = sorted[to];
        long around = Arrays.stream(sorted)
                .filter(depth -> depth >= top / LEVEL && depth <= bottom * LEVEL)
                .count();
        boolean standsAlone = to - from >= 3 && to - from + 1 >= 0.8 * around;
        return standsAlone ? new double[] {top, bottom} : new double[] {sorted[first], sorted[last]};
    }

    private void crossPlot() {
        double[] simulated = quantities.get(0).values();
        double[] observed = quantities.get(1).values();
        Scale across = Scale.logAround("Observed " + PlottedQuantity.APPARENT, simulated, observed);
        Scale up = new Scale("Simulated " + PlottedQuantity.APPARENT, across.from(), across.to(), true);
        String caption = "A perfect fit lies on the dashed line. Negative values are left out.";
        figures.add(new Chart(across, up, Chart.NARROW, Chart.NARROW)
                .gridLines()
                .dots(observed, simulated, Chart.BLUE, 4)
                .dashed(across.from(), up.from(), across.to(), up.to(), Chart.INK)
                .figure("fit", "Simulated against observed", caption));
    }
}
