package dev.resistivity.internal.domain.geometry;

import java.util.List;

/** The mean and the covariance of some points in plan. The mean is measured from the first point. */
public record Scatter(double x, double y, double xx, double yy, double xy) {
    public static Scatter of(List<Point> points) {
        double x = 0;
        double y = 0;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (Point point : points) {
            Point p = point.minus(points.get(0));
            x += p.x();
            y += p.y();
            xx += p.x() * p.x();
            yy += p.y() * p.y();
            xy += p.x() * p.y();
        }
        int n = points.size();
        return new Scatter(x / n, y / n, (xx - x * x / n) / n, (yy - y * y / n) / n, (xy - x * y / n) / n);
    }

    /** The direction of the greatest spread, in radians anticlockwise from east. */
    public double angle() {
        return Math.atan2(2 * xy, xx - yy) / 2;
    }
}
