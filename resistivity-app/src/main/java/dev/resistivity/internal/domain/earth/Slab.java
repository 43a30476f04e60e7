package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/**
 * A tilted box, such as a dyke, a fault zone or the ground beyond a dipping contact.
 *
 * @param box along u, v and w, measured from the origin; its limits may be infinite
 */
public record Slab(Point origin, Axes axes, Box box) implements Shape {
    @Override
    public double distance(double x, double y, double z, double depth) {
        Point p = new Point(x, y, z).minus(origin);
        return box.distance(p.dot(axes.u()), p.dot(axes.v()), p.dot(axes.w()), depth);
    }

    @Override
    public Bounds bounds() {
        return Extents.of(axis -> farthest(axis, -1), axis -> farthest(axis, 1));
    }

    private double farthest(int axis, int sign) {
        double reach = origin.along(axis);
        for (int own = 0; own < 3; own++) {
            double share = axes.along(axis).along(own);
            if (share != 0) {
                reach += share
                        * (sign * share > 0 ? box.bounds().high() : box.bounds().low()).along(own);
            }
        }
        return reach;
    }

    @Override
    public double thickness() {
        return box.thickness();
    }
}
