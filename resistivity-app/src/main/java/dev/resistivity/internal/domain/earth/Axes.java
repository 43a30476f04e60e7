package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;

/** Three perpendicular unit vectors, set by a geologist's angles in degrees. */
public record Axes(Point u, Point v, Point w) {
    /** The level direction at an azimuth, clockwise from north. */
    public static Point heading(double azimuth) {
        return new Point(sin(azimuth), cos(azimuth), 0);
    }

    /** A plane that dips to the right of its strike: u along the strike, v up the dip, w the upward normal. */
    public static Axes ofPlane(double strike, double dip) {
        return ofLine(strike, 0, dip);
    }

    /** u points along the azimuth and plunges downwards. v is level and to its left, until the roll lifts it. */
    public static Axes ofLine(double azimuth, double plunge, double roll) {
        Point ahead = heading(azimuth);
        Point left = heading(azimuth - 90);
        Point up = new Point(0, 0, 1);
        Point above = turn(up, ahead, plunge);
        return new Axes(turn(ahead, up, -plunge), turn(left, above, roll), turn(above, left, -roll));
    }

    /** The tensor with one value along u and v, and another along w. */
    public Tensor bedded(double along, double across) {
        double extra = across - along;
        return new Tensor(
                along + extra * w.x() * w.x(),
                along + extra * w.y() * w.y(),
                along + extra * w.z() * w.z(),
                extra * w.x() * w.y() + 0.0,
                extra * w.x() * w.z() + 0.0,
                extra * w.y() * w.z() + 0.0);
    }

    /** The components of u, v and w along the map's axis 0, 1 or 2. */
    Point along(int axis) {
        return new Point(u.along(axis), v.along(axis), w.along(axis));
    }

    private static Point turn(Point from, Point towards, double angle) {
        double c = cos(angle);
        double s = sin(angle);
        return new Point(
                c * from.x() + s * towards.x(), c * from.y() + s * towards.y(), c * from.z() + s * towards.z());
    }

    /** Exact at right angles, so that what lies along the map's axes is seen to. */
    private static double sin(double degrees) {
        double sin = Math.sin(Math.toRadians(degrees));
        return degrees % 90 == 0 ? Math.rint(sin) + 0.0 : sin;
    }

    private static double cos(double degrees) {
        return sin(90 - degrees);
    }
}
