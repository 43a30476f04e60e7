package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/** A ball. */
public record Sphere(Point center, double radius) implements Shape {
    @Override
    public double distance(double x, double y, double z, double depth) {
        return center.distance(new Point(x, y, z)) - radius;
    }

    @Override
    public Bounds bounds() {
        return Extents.around(center, center, axis -> radius);
    }

    @Override
    public double thickness() {
        return 2 * radius;
    }
}
