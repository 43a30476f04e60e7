package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/** A round cylinder between the centres of its two flat ends. */
public record Cylinder(Point from, Point to, double radius) implements Shape {
    @Override
    public double distance(double x, double y, double z, double depth) {
        Point axis = to.minus(from);
        Point p = new Point(x, y, z).minus(from);
        double squared = axis.dot(axis);
        double t = p.dot(axis) / squared;
        double beyondSide = p.distance(new Point(t * axis.x(), t * axis.y(), t * axis.z())) - radius;
        return Math.max(beyondSide, Math.max(-t, t - 1) * Math.sqrt(squared));
    }

    @Override
    public Bounds bounds() {
        double length = from.distance(to);
        return Extents.around(from, to, axis -> {
            double cos = (to.along(axis) - from.along(axis)) / length;
            return radius * Math.sqrt(Math.max(0, 1 - cos * cos));
        });
    }

    @Override
    public double thickness() {
        return Math.min(2 * radius, from.distance(to));
    }
}
