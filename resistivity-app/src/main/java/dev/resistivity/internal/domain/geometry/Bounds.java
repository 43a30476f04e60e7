package dev.resistivity.internal.domain.geometry;

import java.util.List;

/** A box along the axes. Its limits may be infinite. */
public record Bounds(Point low, Point high) {
    /** The smallest box that holds the points. */
    public static Bounds around(List<Point> points) {
        Point low = points.get(0);
        Point high = low;
        for (Point p : points) {
            low = new Point(Math.min(low.x(), p.x()), Math.min(low.y(), p.y()), Math.min(low.z(), p.z()));
            high = new Point(Math.max(high.x(), p.x()), Math.max(high.y(), p.y()), Math.max(high.z(), p.z()));
        }
        return new Bounds(low, high);
    }

    /** This box pressed onto the plane at a position along an axis. */
    public Bounds flattened(int axis, double position) {
        return new Bounds(low.with(axis, position), high.with(axis, position));
    }

    /** One of the eight; bit k of its number chooses the high side of axis k. */
    public Point corner(int number) {
        return new Point(
                ((number & 1) == 0 ? low : high).x(),
                ((number & 2) == 0 ? low : high).y(),
                ((number & 4) == 0 ? low : high).z());
    }

    public boolean isFinite() {
        return Double.isFinite(low.distance(high));
    }

    public double extent(int axis) {
        return high.along(axis) - low.along(axis);
    }
}
