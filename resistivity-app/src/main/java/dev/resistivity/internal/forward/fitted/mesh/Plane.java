package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/** The plane through a point, with a unit normal that points out of what it bounds. */
record Plane(Point point, Point normal) {
    static final Point ZERO = new Point(0, 0, 0);
    static final List<Point> AXES = List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));

    /** For a normal of any length. */
    static Plane through(Point point, Point direction) {
        return new Plane(point, unit(direction));
    }

    static Point unit(Point direction) {
        return ZERO.plus(1 / direction.distance(ZERO), direction);
    }

    /** A unit vector at right angles to another. */
    static Point across(Point unit) {
        return unit(unit.cross(AXES.get(Math.abs(unit.z()) < 0.9 ? 2 : 1)));
    }

    /** Those that bound a range along an axis, as far as it is finite. */
    static List<Plane> bounding(Point origin, Point axis, double low, double high) {
        List<Plane> planes = new ArrayList<>();
        if (Double.isFinite(low)) {
            planes.add(new Plane(origin.plus(low, axis), axis).flipped());
        }
        if (Double.isFinite(high)) {
            planes.add(new Plane(origin.plus(high, axis), axis));
        }
        return planes;
    }

    /** Those that bound a box along some axes. */
    static List<Plane> bounding(Point origin, List<Point> axes, Bounds box) {
        List<Plane> planes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            planes.addAll(
                    bounding(origin, axes.get(k), box.low().along(k), box.high().along(k)));
        }
        return planes;
    }

    Plane flipped() {
        return new Plane(point, ZERO.minus(normal));
    }

    double level(Point p) {
        return p.minus(point).dot(normal);
    }

    /** A square in the plane, about its nearest point to the origin. */
    List<Point> square(double halfWidth) {
        Point middle = ZERO.plus(point.dot(normal), normal);
        Point u = ZERO.plus(halfWidth, across(normal));
        Point v = normal.cross(u);
        return List.of(
                middle.plus(1, u).plus(1, v),
                middle.plus(-1, u).plus(1, v),
                middle.plus(-1, u).plus(-1, v),
                middle.plus(1, u).plus(-1, v));
    }

    /** The part of a convex polygon behind the plane. */
    List<Point> clip(List<Point> polygon) {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Point a = polygon.get(i);
            Point b = polygon.get((i + 1) % polygon.size());
            double from = level(a);
            double to = level(b);
            if (from <= 0) {
                kept.add(a);
            }
            if (from * to < 0) {
                kept.add(a.plus(from / (from - to), b.minus(a)));
            }
        }
        return kept;
    }

    /** The point and then the normal, as a {@link Facet} takes a limit. */
    double[] packed() {
        return new double[] {point.x(), point.y(), point.z(), normal.x(), normal.y(), normal.z()};
    }
}
