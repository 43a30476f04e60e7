package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.internal.io.plot.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Some readings laid out as tiles, ready to be coloured by any quantity. Rows are readings counted from 0. */
final class ReadingView {
    private final String name;
    private final String suffix;
    private final String caption;
    private final int[] rows;
    private final Chart frame;
    private final Tiles tiles;
    private double[][] electrodes = {{}, {}};

    private ReadingView(String name, String suffix, String caption, int[] rows, Chart frame) {
        this.name = name;
        this.suffix = suffix;
        this.caption = caption;
        this.rows = rows;
        this.frame = frame;
        tiles = new Tiles(frame, rows.length);
    }

    /** The readings along a line. Terrain is left out, since it would squeeze them into a ribbon. */
    static ReadingView pseudosection(String name, String suffix, Frame axis, int[] rows, PlottingPoints places) {
        SurveyLayout layout = places.layout();
        double[][] electrodes = Sites.project(used(rows, layout), axis);
        double spacing = typicalGap(electrodes[0], layout.spacing());
        Scale along = Scale.linearAround(SurveyLayout.distanceTitle(axis), electrodes[0]);
        along = Scale.linear(along.title(), along.value(0.04), along.value(0.96));
        double deepest = 0;
        for (int row : rows) {
            deepest = Math.max(deepest, places.depth(row));
        }
        double span = deepest + 1.3 * reachDown(deepest, spacing);
        Chart frame = new Chart(along, Scale.linear("Pseudo-depth (m)", span, -0.05 * span), Chart.WIDE, 170);
        String caption = "Each reading lies at its median depth of investigation"
                + (places.isOnBed() ? " below the electrodes." : ".") + Sites.course(axis);
        ReadingView view = new ReadingView(name, suffix, caption, rows, frame);
        double perMetreAlong = frame.column(1) - frame.column(0);
        double perMetreDown = Math.abs(frame.row(1) - frame.row(0));
        for (int i = 0; i < rows.length; i++) {
            double depth = places.depth(rows[i]);
            view.tiles.lay(
                    i,
                    frame.column(axis.toLocal(places.point(rows[i])).x()),
                    frame.row(depth),
                    Math.max(0.56 * spacing, 0.2 * depth) * perMetreAlong,
                    reachDown(depth, spacing) * perMetreDown);
        }
        Arrays.fill(electrodes[1], 0);
        view.electrodes = electrodes;
        return view;
    }

    private static double reachDown(double depth, double spacing) {
        return Math.max(0.3 * spacing, Math.min(0.12 * depth, 1.1 * spacing));
    }

    /** The readings of one range of pseudo-depths, from above. */
    static ReadingView plan(String name, double from, double to, int[] rows, PlottingPoints places) {
        SurveyLayout layout = places.layout();
        Chart frame = Sites.map(layout, layout.spacing(), Chart.NARROW - 50, 340);
        String depths = Digits.of(from, 2) + (to > 1.05 * from ? " to " + Digits.of(to, 2) : "") + " m";
        String caption = "Readings at a pseudo-depth of " + depths + ", from above.";
        ReadingView view = new ReadingView(name, "", caption, rows, frame);
        double sparse = 0.6 * Math.sqrt((double) frame.width() * frame.height() / rows.length);
        double reach = Math.max(0.56 * (frame.column(layout.spacing()) - frame.column(0)), Math.min(sparse, 8));
        for (int i = 0; i < rows.length; i++) {
            Point p = places.point(rows[i]);
            view.tiles.lay(i, frame.column(p.x()), frame.row(p.y()), reach, reach);
        }
        return view;
    }

    /** Readings with buried electrodes, from the side. */
    static ReadingView side(int[] rows, PlottingPoints places) {
        SurveyLayout layout = places.layout();
        Chart frame = Sites.side(layout, Chart.NARROW - 50, 340);
        String caption = "Readings with buried electrodes, each at its electrodes' centre, from the side.";
        ReadingView view = new ReadingView("side", "", caption, rows, frame);
        Bounds box = layout.bounds(layout.axis());
        double perMetre = frame.column(1) - frame.column(0);
        double down = 0.56 * layout.spacing() * perMetre;
        double across = Math.max(down, 0.05 * box.extent(0) * perMetre);
        for (int i = 0; i < rows.length; i++) {
            Point p = layout.axis().toLocal(places.point(rows[i]));
            view.tiles.lay(i, frame.column(p.x()), frame.row(p.z()), across, down);
        }
        view.electrodes = Sites.project(used(rows, layout), layout.axis());
        return view;
    }

    /** Readings by their electrodes' numbers, which suits any layout. */
    static ReadingView matrix(String name, int[] rows, SurveyLayout layout) {
        double[] a = new double[rows.length];
        double[] m = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Reading r = layout.survey().readings().get(rows[i]);
            a[i] = layout.isFar(r.a()) && r.b() > 0 ? r.b() : r.a();
            m[i] = layout.isFar(r.m()) && r.n() > 0 ? r.n() : r.m();
        }
        Chart frame = new Chart(numbers("Current electrode A", a), numbers("Potential electrode M", m), 290, 290);
        ReadingView view = new ReadingView(name, "", "Readings by their electrodes' numbers.", rows, frame);
        double across = (frame.column(1) - frame.column(0)) / 2;
        double down = (frame.row(0) - frame.row(1)) / 2;
        for (int i = 0; i < rows.length; i++) {
            view.tiles.lay(i, frame.column(a[i]), frame.row(m[i]), across, down);
        }
        return view;
    }

    /** Wide enough for its ticks to be whole numbers. */
    private static Scale numbers(String title, double[] electrodes) {
        double[] range = Shading.extremes(electrodes);
        return Scale.linear(title, range[0] - 0.5, Math.max(range[1], range[0] + 8) + 0.5);
    }

    Figure draw(PlottedQuantity quantity) {
        Chart chart = frame.blank();
        chart.fill(tiles.paint(quantity.at(rows), quantity.colours()), quantity.colours());
        chart.markBeyond(quantity.colours(), Shading.extremes(quantity.at(rows)));
        chart.dots(electrodes[0], electrodes[1], Chart.INK, 4);
        return chart.figure(name + "-" + quantity.name(), quantity.title() + suffix, caption + quantity.caption());
    }

    private static List<Point> used(int[] rows, SurveyLayout layout) {
        BitSet used = new BitSet();
        for (int row : rows) {
            Reading r = layout.survey().readings().get(row);
            used.set(r.a());
            used.set(r.b());
            used.set(r.m());
            used.set(r.n());
        }
        List<Point> points = new ArrayList<>();
        for (int e = used.nextSetBit(1); e > 0; e = used.nextSetBit(e + 1)) {
            if (!layout.isFar(e)) {
                points.add(layout.survey().electrode(e));
            }
        }
        return points;
    }

    private static double typicalGap(double[] positions, double least) {
        double[] gaps = positions.clone();
        Arrays.sort(gaps);
        for (int i = 0; i + 1 < gaps.length; i++) {
            gaps[i] = gaps[i + 1] - gaps[i];
        }
        return gaps.length < 2 ? least : Math.max(least, SurveyLayout.median(Arrays.copyOf(gaps, gaps.length - 1)));
    }
}
