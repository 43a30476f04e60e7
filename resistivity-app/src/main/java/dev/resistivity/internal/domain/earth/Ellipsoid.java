package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/** An ellipsoid whose radii lie along u, v and w. */
public record Ellipsoid(Point center, Axes axes, Point radii) implements Shape {
    /**
     * With q = Σ (pᵢ / rᵢ)² and g = |∇q| / 2. Outside, √q is convex, so its tangent reaches 1 before it does. Inside,
     * a step d raises q by at most 2 g d + (d / r)², r being the smallest radius.
     */
    @Override
    public double distance(double x, double y, double z, double depth) {
        Point p = new Point(x, y, z).minus(center);
        double a = p.dot(axes.u()) / radii.x();
        double b = p.dot(axes.v()) / radii.y();
        double c = p.dot(axes.w()) / radii.z();
        double q = a * a + b * b + c * c;
        Point slope = new Point(a / radii.x(), b / radii.y(), c / radii.z());
        double g = Math.sqrt(slope.dot(slope));
        if (q >= 1) {
            return (q - Math.sqrt(q)) / g;
        }
        double r = thickness() / 2;
        return (q - 1) / (g + Math.sqrt(g * g + (1 - q) / (r * r)));
    }

    @Override
    public Bounds bounds() {
        return Extents.around(center, center, axis -> {
            Point share = axes.along(axis);
            return Math.hypot(Math.hypot(share.x() * radii.x(), share.y() * radii.y()), share.z() * radii.z());
        });
    }

    @Override
    public double thickness() {
        return 2 * Math.min(radii.x(), Math.min(radii.y(), radii.z()));
    }
}
