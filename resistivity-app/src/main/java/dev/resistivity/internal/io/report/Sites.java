package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.ArrayList;
import java.util.List;

/** True-to-scale views of the site, and the electrodes on them. */
final class Sites {
    private static final int MOST_LABELS = 40;

    private Sites() {}

    /** An empty map that reaches so many metres beyond the electrodes. */
    static Chart map(SurveyLayout layout, double margin, int width, int height) {
        Bounds box = layout.bounds(Frame.MAP);
        return Chart.toScale(span("x, east (m)", box, 0, margin), span("y, north (m)", box, 1, margin), width, height);
    }

    /** An empty view from the side of the survey's long axis. */
    static Chart side(SurveyLayout layout, int width, int height) {
        Bounds box = layout.bounds(layout.axis());
        double margin = margin(layout);
        Scale along = span(SurveyLayout.distanceTitle(layout.axis()), box, 0, margin);
        return Chart.toScale(along, span("Elevation (m)", box, 2, margin), width, height);
    }

    private static Scale span(String title, Bounds box, int axis, double margin) {
        return Scale.linear(title, box.low().along(axis) - margin, box.high().along(axis) + margin);
    }

    private static double margin(SurveyLayout layout) {
        return Math.max(layout.spacing(), 0.06 * layout.size());
    }

    static List<Figure> electrodes(SurveyLayout layout, List<Pipe> pipes) {
        List<Point> surface = new ArrayList<>();
        List<Point> buried = new ArrayList<>();
        int count = layout.survey().electrodes().size();
        for (int e = 1; e <= count; e++) {
            if (!layout.isFar(e)) {
                (layout.isBuried(e) ? buried : surface).add(layout.survey().electrode(e));
            }
        }
        int far = count - surface.size() - buried.size();
        String caption = count + " electrodes" + (far == 0 ? "." : ", of which " + far + " may lie off the map.");
        int width = buried.isEmpty() ? Chart.WIDE : Chart.NARROW;
        Chart map = map(layout, margin(layout), width, 360).gridLines();
        Chart side = side(layout, width, 360).gridLines();
        caption += Overlays.pipes(map, new PicturePlane.Level(layout.terrain(), 0), pipes, Double.POSITIVE_INFINITY);
        for (List<Point> points : List.of(surface, buried)) {
            String colour = points.equals(surface) ? Chart.BLUE : Chart.ORANGE;
            double[][] plan = plan(points);
            map.dots(plan[0], plan[1], colour, count > 400 ? 3 : 6);
            if (!buried.isEmpty() && !points.isEmpty()) {
                double[][] projected = project(points, layout.axis());
                side.dots(projected[0], projected[1], colour, count > 400 ? 3 : 6);
                side.key(colour, colour.equals(Chart.BLUE) ? "on the ground" : "buried");
            }
        }
        for (int e = 1; e <= count; e += (count - 1) / MOST_LABELS + 1) {
            Point p = layout.survey().electrode(e);
            map.label(p.x(), p.y(), Integer.toString(e));
        }
        Figure fromAbove = map.figure("electrodes", "Electrodes", caption);
        return buried.isEmpty()
                ? List.of(fromAbove)
                : List.of(fromAbove, side.figure("electrodes-side", "Electrodes from the side", ""));
    }

    /** The points' x, and their y. */
    static double[][] plan(List<Point> points) {
        return coordinates(points, Frame.MAP, 1);
    }

    /** The points' distances along the frame's x, and their elevations. */
    static double[][] project(List<Point> points, Frame axis) {
        return coordinates(points, axis, 2);
    }

    private static double[][] coordinates(List<Point> points, Frame frame, int secondAxis) {
        double[][] coordinates = new double[2][points.size()];
        for (int i = 0; i < points.size(); i++) {
            Point p = frame.toLocal(points.get(i));
            coordinates[0][i] = p.x();
            coordinates[1][i] = p.along(secondAxis);
        }
        return coordinates;
    }

    /** A sentence that says where a section runs. */
    static String course(Frame axis) {
        String title = SurveyLayout.distanceTitle(axis);
        if (title.startsWith("x") || title.startsWith("y")) {
            return " Along " + (axis.isTurned() ? "x = " + metres(axis.east()) : "y = " + metres(axis.north())) + " m.";
        }
        long azimuth = Math.floorMod(Math.round(Math.toDegrees(Math.atan2(axis.cos(), axis.sin()))), 360);
        return " From (" + metres(axis.east()) + ", " + metres(axis.north()) + ") towards azimuth " + azimuth + "°.";
    }

    private static String metres(double value) {
        return Digits.of(Math.rint(100 * value) / 100, 11);
    }
}
