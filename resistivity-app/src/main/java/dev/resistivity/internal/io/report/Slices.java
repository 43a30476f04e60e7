package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Contours;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Raster;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Draws any property of a result's earth on its {@link Cuts}. Not thread-safe. */
final class Slices {
    /** A section that would be fewer pixels high is stretched. */
    private static final int LOWEST = 90;

    private final Volume volume;
    private final Grid grid;
    private final Earth earth;
    private final FigureStyle style;
    private final SurveyLayout layout;
    private final Probe probe;
    private final Cuts cuts;
    private final Optional<Fading> fading;
    private final Map<PicturePlane, TetrahedraCut> sliced = new HashMap<>();

    /** How far below the ground anything is drawn, m. */
    private final double deepest;

    Slices(Result result, PlottingPoints places) {
        volume = result.volume();
        grid = volume.grid();
        earth = result.model().earth();
        style = result.model().figures();
        layout = places.layout();
        probe = new Probe(volume);
        cuts = new Cuts(result, places);
        fading = Fading.of(volume, places);
        deepest = Math.min(top() - grid.coordinate(2, 0), style.maxDepth().orElse(Double.POSITIVE_INFINITY));
    }

    /** A picture's title, after the user's if there is one. */
    static String title(FigureStyle style, String words) {
        return style.title()
                .map(own -> own + ": " + words)
                .orElse(Character.toUpperCase(words.charAt(0)) + words.substring(1));
    }

    boolean isLine() {
        return layout.isLine();
    }

    Cuts cuts() {
        return cuts;
    }

    Optional<Fading> fading() {
        return fading;
    }

    /** Every section and, unless the survey is a line, a plan. */
    List<Figure> overview(Property property) {
        List<Figure> figures = new ArrayList<>();
        cuts.sections().forEach(cut -> figures.add(section(property, cut.name(), cut)));
        if (!layout.isLine()) {
            figures.add(plan(property, "plan", cuts.planDepth()));
        }
        return figures;
    }

    Figure section(Property property, String which, Cuts.Section cut) {
        Frame axis = cut.axis();
        Scale along = Scale.linear(SurveyLayout.distanceTitle(axis), cut.from(), cut.to());
        double[] ground = new double[65];
        for (int i = 0; i < ground.length; i++) {
            ground[i] = ground(axis, along.value(i / 64.0));
        }
        double[] relief = Shading.extremes(ground);
        double bottom = relief[0] - cuts.depth();
        if (fading.isEmpty() && style.maxDepth().isEmpty()) {
            // The volume is draped, and would leave a gap under a hill.
            bottom = Math.max(bottom, Math.min(relief[1] - deepest, relief[0] - cuts.depth() / 2));
        }
        double tall = relief[1] - bottom;
        double sky = Math.min(0.1 * tall, 0.03 * (cut.to() - cut.from()));
        Scale up = Scale.linear("Elevation (m)", bottom, relief[1] + sky);
        boolean thin = Chart.WIDE * tall < LOWEST * (cut.to() - cut.from());
        Chart chart =
                thin ? new Chart(along, up, Chart.WIDE, 3 * LOWEST / 2) : Chart.toScale(along, up, Chart.WIDE, 380);
        boolean boreholes =
                layout.deepest() > layout.spacing() / 2 && earth.container().isEmpty();
        List<Point> onPlane = layout.near().stream()
                .filter(p -> (layout.isLine() ? axis.equals(layout.axis()) : boreholes)
                        || Math.abs(axis.toLocal(p).y()) <= 0.6 * layout.spacing())
                .toList();
        String caption = Sites.course(axis) + (thin ? " Heights are stretched." : "");
        caption += draw(chart, new PicturePlane.Vertical(axis), property);
        return finish(chart, Sites.project(onPlane, axis), property, which, cut.title(), caption);
    }

    /** The cut at a depth below the ground, m, seen from above. */
    Figure plan(Property property, String which, double depth) {
        Chart chart = Sites.map(layout, cuts.margin(), Chart.WIDE, 340);
        String caption = draw(chart, new PicturePlane.Level(layout.terrain(), Math.min(depth, deepest)), property);
        String where = depth < 2e-3 * cuts.depth() ? "at the ground" : Digits.of(depth, 2) + " m below the ground";
        return finish(chart, Sites.plan(layout.near()), property, which, where, caption);
    }

    /** The earth with all that lies over it. Returns what the caption should say of that. */
    private String draw(Chart chart, PicturePlane plane, Property property) {
        fill(chart, plane, property);
        double[] range = property.extremes();
        String caption = chart.markBeyond(property.colours(), range)
                ? " The model spans " + Digits.of(range[0], 3) + " to " + Digits.of(range[1], 3)
                        + ", beyond the colour bar."
                : "";
        if (fading.isPresent()) {
            Raster veil = new Raster(chart.width(), chart.height());
            paintGrid(chart, veil, plane, fading.get()::opacity);
            chart.veil(veil);
            caption += fading.get().caption();
        }
        caption += style.outlines()
                .map(truth -> Overlays.outlines(chart, plane, truth, deepest))
                .orElse("");
        double reach = plane instanceof PicturePlane.Level ? Double.POSITIVE_INFINITY : layout.spacing() / 2;
        caption += Overlays.pipes(chart, plane, earth.pipes(), reach);
        return caption + (property.name().equals("resistivity") ? equipotentials(chart, plane) : "");
    }

    /** From the cells that were solved, where they can be cut, and otherwise from the grid. */
    private void fill(Chart chart, PicturePlane plane, Property property) {
        Colours colours = property.colours();
        Raster raster = new Raster(chart.width(), chart.height());
        Optional<FittedMesh> mesh =
                volume.mesh().filter(any -> property.onMesh().isPresent());
        double[] own = property.onMesh().orElse(property.values());
        if (mesh.isPresent() && mesh.get().corners() == 4) {
            TetrahedraCut cut = sliced.computeIfAbsent(plane, any -> new TetrahedraCut(mesh.get(), plane));
            cut.paint(chart, raster, own, colours);
            chart.fill(trimmed(chart, raster, plane), colours);
            cut.trace(chart, raster, own, colours, p -> depth(p) <= 1.001 * deepest);
        } else if (mesh.isPresent()
                && plane instanceof PicturePlane.Vertical up
                && TrueSection.liesAlong(mesh.get(), up.axis())) {
            TrueSection.paint(chart, raster, mesh.get(), up.axis(), cell -> colours.shade(own[cell]));
            chart.fill(trimmed(chart, raster, plane), colours);
            TrueSection.outline(chart, mesh.get().outlines(), up.axis(), layout.terrain(), deepest);
        } else {
            double[] resistivity = volume.resistivity();
            paintGrid(
                    chart,
                    raster,
                    plane,
                    cell -> colours.shade(Double.isNaN(resistivity[cell]) ? Double.NaN : property.values()[cell]));
            chart.fill(trimmed(chart, raster, plane), colours);
        }
    }

    /** Without what lies too deep, or outside a container. */
    private Raster trimmed(Chart chart, Raster raster, PicturePlane plane) {
        for (int column = 0; column < chart.width(); column++) {
            double x = chart.xAt(column + 0.5);
            if (plane instanceof PicturePlane.Vertical up) {
                raster.clear(column, rowOf(chart, ground(up.axis(), x) - deepest), chart.height());
            }
            for (int row = 0; row < chart.height() && earth.container().isPresent(); row++) {
                if (!earth.encloses(plane.toMap(x, chart.yAt(row + 0.5)), 0)) {
                    raster.clear(column, row, row + 1);
                }
            }
        }
        return raster;
    }

    private void paintGrid(Chart chart, Raster raster, PicturePlane plane, IntUnaryOperator shades) {
        if (plane instanceof PicturePlane.Level level) {
            int k = probe.layer(top() - level.depth());
            for (int row = 0; row < chart.height(); row++) {
                paintRow(chart, raster, row, k, shades);
            }
            return;
        }
        for (int column = 0; column < chart.width(); column++) {
            Point p = plane.toMap(chart.xAt(column + 0.5), 0);
            if (probe.moveTo(p.x(), p.y())) {
                paintColumn(chart, raster, column, shades);
            }
        }
    }

    private void paintColumn(Chart chart, Raster raster, int column, IntUnaryOperator shades) {
        double shift = probe.shift();
        int below = rowOf(chart, grid.coordinate(2, 0) + shift);
        for (int k = 0; k < grid.cells(2); k++) {
            int above = rowOf(chart, grid.coordinate(2, k + 1) + shift);
            if (above < below) {
                raster.fillColumn(column, above, below, (byte) shades.applyAsInt(probe.cell(k)));
            }
            below = above;
        }
    }

    private static int rowOf(Chart chart, double elevation) {
        return TrueSection.pixel(chart.row(elevation), chart.height());
    }

    /** Steps from cell to cell, not from pixel to pixel. */
    private void paintRow(Chart chart, Raster raster, int row, int k, IntUnaryOperator shades) {
        double y = chart.yAt(row + 0.5);
        double perPixel = chart.xAt(1) - chart.xAt(0);
        for (int column = 0; column < chart.width(); ) {
            boolean inside = probe.moveTo(chart.xAt(column + 0.5), y);
            int next = inside ? (int) Math.min(chart.width(), column + 1 + probe.eastToEdge() / perPixel) : column + 1;
            if (inside) {
                raster.fill(row, column, next, (byte) shades.applyAsInt(probe.cell(k)));
            }
            column = next;
        }
    }

    /** Of the first injection, if there is one. */
    private String equipotentials(Chart chart, PicturePlane plane) {
        if (volume.potentials().isEmpty()) {
            return "";
        }
        double[][] volts = new double[chart.width() / Contours.STEP + 1][chart.height() / Contours.STEP + 1];
        for (int i = 0; i < volts.length; i++) {
            for (int j = 0; j < volts[i].length; j++) {
                Point p = plane.toMap(chart.xAt(i * Contours.STEP), chart.yAt(j * Contours.STEP));
                boolean inside = probe.moveTo(p.x(), p.y()) && earth.encloses(p, 0);
                double level = plane instanceof PicturePlane.Level at ? top() - at.depth() : p.z() - probe.shift();
                volts[i][j] = inside && level >= top() - deepest ? probe.volts(level) : Double.NaN;
            }
        }
        Contours.draw(chart, volts, "V");
        Volume.Potential field = volume.potentials().get(0);
        return " White lines are equipotentials for 1 A from " + electrode(field.a()) + " to " + electrode(field.b())
                + ".";
    }

    private Figure finish(
            Chart chart, double[][] electrodes, Property property, String which, String where, String caption) {
        chart.dots(electrodes[0], electrodes[1], "#fff", 5).dots(electrodes[0], electrodes[1], Chart.INK, 3);
        return chart.figure(
                property.name() + "-" + which, title(style, property.name() + " " + where), caption.strip());
    }

    private static String electrode(int number) {
        return number == 0 ? "a remote electrode" : "electrode " + number;
    }

    private double ground(Frame axis, double distance) {
        return layout.terrain().elevation(axis.mapX(distance, 0), axis.mapY(distance, 0));
    }

    private double depth(Point p) {
        return layout.terrain().elevation(p.x(), p.y()) - p.z();
    }

    private double top() {
        return grid.coordinate(2, grid.cells(2));
    }
}
