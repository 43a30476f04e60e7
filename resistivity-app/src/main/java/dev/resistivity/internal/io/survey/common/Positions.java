package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What positions alone say about a set of electrodes. */
public final class Positions {
    private Positions() {}

    /** The straight line in plan through the two outermost electrodes, pointing east or else north. */
    public record Line(Point start, double east, double north, double length) {
        public static Line through(List<Point> points) {
            Point one = farthest(points, points.get(0));
            Point other = farthest(points, one);
            Point step = other.minus(one);
            double length = Math.hypot(step.x(), step.y());
            if (length == 0) {
                return new Line(one, 1, 0, 0);
            }
            double sign = Math.signum(Math.abs(step.x()) >= Math.abs(step.y()) ? step.x() : step.y());
            return new Line(sign > 0 ? one : other, sign * step.x() / length, sign * step.y() / length, length);
        }

        public double along(Point p) {
            return east * (p.x() - start.x()) + north * (p.y() - start.y());
        }

        /** How far the farthest of the points is off the line. */
        public double width(List<Point> points) {
            return points.stream()
                    .mapToDouble(p -> Math.abs(east * (p.y() - start.y()) - north * (p.x() - start.x())))
                    .max()
                    .orElse(0);
        }
    }

    /** Whether the points follow one another along a line, give or take less than their spacing. */
    public static boolean isLine(List<Point> points) {
        Line line = Line.through(points);
        return line.width(points) <= line.length() / points.size() / 2 && !hasBoreholes(points);
    }

    public static boolean hasBoreholes(List<Point> points) {
        Map<Point, Double> tops = tops(points);
        return points.stream().anyMatch(p -> p.z() < tops.getOrDefault(plan(p), p.z()));
    }

    /**
     * Depths for a flat-earth factor. Without boreholes or flags they are zero. Otherwise the ground is at z = 0 if no
     * electrode is above that, else at the top of each hole, or for a flagged one at the nearest surface electrode.
     */
    public static double[] depths(List<Electrode> electrodes) {
        List<Point> points = positions(electrodes);
        List<Point> surface =
                positions(electrodes.stream().filter(e -> !e.buried()).toList());
        boolean flagged = surface.size() < points.size();
        double[] depths = new double[points.size()];
        if (!flagged && !hasBoreholes(points)) {
            return depths;
        }
        Map<Point, Double> ground = flagged && !surface.isEmpty() ? new HashMap<>() : tops(points);
        boolean level = !ground.isEmpty() && points.stream().allMatch(p -> p.z() <= 0);
        for (int i = 0; i < depths.length; i++) {
            Point p = points.get(i);
            if (!flagged || electrodes.get(i).buried()) {
                depths[i] = (level
                                ? 0
                                : ground.computeIfAbsent(
                                        plan(p), at -> nearest(surface, at).z()))
                        - p.z();
            }
        }
        return depths;
    }

    public static double[] depths(SurveyFile file) {
        List<Point> points = file.survey().electrodes();
        return depths(IntStream.range(0, points.size())
                .mapToObj(i -> new Electrode(
                        points.get(i),
                        "",
                        !file.buried().isEmpty() && file.buried().get(i),
                        false))
                .toList());
    }

    public static List<Point> positions(List<Electrode> electrodes) {
        return electrodes.stream().map(Electrode::position).toList();
    }

    private static Map<Point, Double> tops(List<Point> points) {
        Map<Point, Double> tops = new HashMap<>();
        points.forEach(p -> tops.merge(plan(p), p.z(), Math::max));
        return tops;
    }

    private static Point plan(Point p) {
        return new Point(p.x() + 0.0, p.y() + 0.0, 0);
    }

    private static Point farthest(List<Point> points, Point from) {
        return points.stream().max(byDistance(from)).orElseThrow();
    }

    private static Point nearest(List<Point> points, Point from) {
        return points.stream().min(byDistance(from)).orElseThrow();
    }

    private static Comparator<Point> byDistance(Point from) {
        return Comparator.comparingDouble(p -> plan(p).distance(plan(from)));
    }
}
