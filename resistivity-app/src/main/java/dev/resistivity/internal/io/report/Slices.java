package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Contours;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Raster;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts through one of a volume's cell arrays, with the first injection's equipotentials. Not thread-safe. */
final class Slices {
    /** A section that would be fewer pixels high is stretched. */
    private static final int LOWEST = 90;

    private final Volume volume;
    private final Grid grid;
    private final SurveyLayout layout;
    private final String name;
    private final double[] values;
    private final Colours colours;
    private final Probe probe;
    private final double margin;
    private final double depthShown;

    /** Cuts through one value per cell. The name, in lower case, starts the pictures' names and titles. */
    Slices(Volume volume, SurveyLayout layout, String name, double[] values, Colours colours) {
        this.volume = volume;
        this.layout = layout;
        this.name = name;
        this.values = values;
        this.colours = colours;
        grid = volume.grid();
        probe = new Probe(volume);
        margin = Math.max(0.1 * layout.size(), layout.spacing());
        double wanted = Math.max((layout.isLine() ? 0.3 : 0.4) * layout.size(), 1.2 * layout.deepest() + margin);
        depthShown = Math.min(wanted, top() - grid.coordinate(2, 0));
    }

    static Slices ofResistivity(Volume volume, SurveyLayout layout) {
        double[] range = range(volume.resistivity());
        // The room beyond the extremes keeps a uniform host out of the map's harshest colours.
        double room = Math.min(Math.pow(range[1] / range[0], 0.2), 2);
        Colours colours = Colours.log("ρ (Ω m)", range[0] / room, range[1] * room);
        return new Slices(volume, layout, "resistivity", volume.resistivity(), colours);
    }

    /** The least and the greatest. */
    static double[] range(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new double[] {low, high};
    }

    /** A section along a single line, or two through whatever stands out most, and a plan at that depth. */
    List<Figure> overview() {
        Bounds box = layout.bounds(volume.frame());
        Contrast contrast = new Contrast(grid, values, box, margin, depthShown);
        Frame frame = volume.frame();
        double x = contrast.strongest(0, (box.low().x() + box.high().x()) / 2);
        double y = contrast.strongest(1, (box.low().y() + box.high().y()) / 2);
        Point alongX = frame.toMap(new Point(box.low().x(), y, 0));
        Point alongY = frame.toMap(new Point(x, box.low().y(), 0));
        List<Figure> figures = new ArrayList<>();
        if (layout.isLine()) {
            figures.add(section("section", layout.axis()));
        } else if (frame.isTurned()) {
            figures.add(section("section", new Frame(alongX.x(), alongX.y(), frame.cos(), frame.sin())));
            figures.add(section("cross-section", new Frame(alongY.x(), alongY.y(), -frame.sin(), frame.cos())));
        } else {
            figures.add(section("section", new Frame(0, alongX.y(), 1, 0)));
            figures.add(section("cross-section", new Frame(alongY.x(), 0, 0, 1)));
        }
        figures.add(plan("plan", top() - contrast.strongest(2, top())));
        return figures;
    }

    /** The vertical cut along the frame's x axis. */
    Figure section(String which, Frame axis) {
        Bounds box = layout.bounds(axis);
        double side = Math.max(margin, (depthShown - box.extent(0)) / 2);
        Scale along = Scale.linear(
                SurveyLayout.distanceTitle(axis),
                box.low().x() - side,
                box.high().x() + side);
        double[] ground = new double[65];
        for (int i = 0; i < ground.length; i++) {
            double s = along.value(i / 64.0);
            ground[i] = layout.terrain().elevation(axis.mapX(s, 0), axis.mapY(s, 0));
        }
        double[] relief = range(ground);
        double tall = depthShown + relief[1] - relief[0];
        double sky = Math.min(0.1 * tall, 0.03 * (along.to() - along.from()));
        Scale up = Scale.linear("Elevation (m)", relief[0] - depthShown, relief[1] + sky);
        boolean thin = Chart.WIDE * tall < LOWEST * (along.to() - along.from());
        Chart chart =
                thin ? new Chart(along, up, Chart.WIDE, 3 * LOWEST / 2) : Chart.toScale(along, up, Chart.WIDE, 380);
        Raster raster = new Raster(chart.width(), chart.height());
        Optional<double[]> onMesh =
                volume.mesh().filter(mesh -> TrueSection.liesAlong(mesh, axis)).flatMap(mesh -> mesh.cellArray(name));
        // The volume has chargeabilities in mV/V here, and the mesh has fractions.
        double unit = name.equals("chargeability") ? 1000 : 1;
        onMesh.ifPresent(own -> TrueSection.paint(
                chart, raster, volume.mesh().orElseThrow(), axis, cell -> colours.shade(own[cell] * unit)));
        for (int column = 0; column < chart.width() && onMesh.isEmpty(); column++) {
            double s = chart.xAt(column + 0.5);
            if (probe.moveTo(axis.mapX(s, 0), axis.mapY(s, 0))) {
                paintColumn(chart, raster, column);
            }
        }
        chart.fill(raster, colours);
        volume.mesh()
                .filter(mesh -> onMesh.isPresent())
                .ifPresent(mesh -> TrueSection.outline(chart, mesh.outlines(), axis, layout.terrain()));
        List<Point> onPlane = new ArrayList<>();
        boolean boreholes = layout.deepest() > layout.spacing() / 2;
        for (Point p : layout.near()) {
            if (boreholes || Math.abs(axis.toLocal(p).y()) <= layout.spacing()) {
                onPlane.add(p);
            }
        }
        double[][] volts = samples(chart);
        for (int i = 0; i < volts.length; i++) {
            double s = chart.xAt(i * Contours.STEP);
            boolean inside = probe.moveTo(axis.mapX(s, 0), axis.mapY(s, 0));
            double shift = probe.shift();
            for (int j = 0; j < volts[i].length; j++) {
                volts[i][j] = inside ? probe.volts(chart.yAt(j * Contours.STEP) - shift) : Double.NaN;
            }
        }
        String course = Sites.course(axis) + (thin ? " Heights are stretched." : "");
        return finish(chart, volts, Sites.project(onPlane, axis), which, " " + which, course);
    }

    private void paintColumn(Chart chart, Raster raster, int column) {
        double shift = probe.shift();
        int below = rowOf(chart, grid.coordinate(2, 0) + shift);
        for (int k = 0; k < grid.cells(2); k++) {
            int above = rowOf(chart, grid.coordinate(2, k + 1) + shift);
            if (above < below) {
                raster.fillColumn(column, above, below, colours.shade(values[probe.cell(k)]));
            }
            below = above;
        }
    }

    private static int rowOf(Chart chart, double elevation) {
        return (int) Math.max(0, Math.min(chart.height(), chart.row(elevation) + 0.5));
    }

    /** The cut at a depth below the ground, m, seen from above. */
    Figure plan(String which, double depth) {
        Chart chart = Sites.map(layout, layout.isLine() ? Math.max(margin, 0.6 * depthShown) : margin, Chart.WIDE, 340);
        double z = Math.max(top() - depth, grid.coordinate(2, 0));
        int k = probe.layer(z);
        Raster raster = new Raster(chart.width(), chart.height());
        for (int row = 0; row < chart.height(); row++) {
            paintRow(chart, raster, row, k);
        }
        chart.fill(raster, colours);
        double[][] volts = samples(chart);
        for (int i = 0; i < volts.length; i++) {
            for (int j = 0; j < volts[i].length; j++) {
                boolean inside = probe.moveTo(chart.xAt(i * Contours.STEP), chart.yAt(j * Contours.STEP));
                volts[i][j] = inside ? probe.volts(z) : Double.NaN;
            }
        }
        String where = depth == 0 ? " at the ground" : " " + Digits.of(depth, 2) + " m below the ground";
        return finish(chart, volts, Sites.plan(layout.near()), which, where, "");
    }

    /** Steps from cell to cell, not from pixel to pixel. */
    private void paintRow(Chart chart, Raster raster, int row, int k) {
        double y = chart.yAt(row + 0.5);
        double perPixel = chart.xAt(1) - chart.xAt(0);
        for (int column = 0; column < chart.width(); ) {
            boolean inside = probe.moveTo(chart.xAt(column + 0.5), y);
            int next = inside ? (int) Math.min(chart.width(), column + 1 + probe.eastToEdge() / perPixel) : column + 1;
            if (inside) {
                raster.fill(row, column, next, colours.shade(values[probe.cell(k)]));
            }
            column = next;
        }
    }

    private double[][] samples(Chart chart) {
        int columns = volume.potentials().isEmpty() ? 0 : chart.width() / Contours.STEP + 1;
        return new double[columns][chart.height() / Contours.STEP + 1];
    }

    private Figure finish(
            Chart chart, double[][] volts, double[][] electrodes, String which, String where, String course) {
        String caption = course;
        if (volts.length > 0) {
            Volume.Potential field = volume.potentials().get(0);
            caption += " White lines are equipotentials for 1 A from " + electrode(field.a()) + " to "
                    + electrode(field.b()) + ".";
            Contours.draw(chart, volts, "V");
        }
        chart.dots(electrodes[0], electrodes[1], "#fff", 5).dots(electrodes[0], electrodes[1], Chart.INK, 3);
        String title = Character.toUpperCase(name.charAt(0)) + name.substring(1) + where;
        return chart.figure(name + "-" + which, title, caption.strip());
    }

    private static String electrode(int number) {
        return number == 0 ? "a remote electrode" : "electrode " + number;
    }

    private double top() {
        return grid.coordinate(2, grid.cells(2));
    }
}
