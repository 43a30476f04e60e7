package dev.resistivity.internal.domain.geometry;

/** A position or a displacement, in metres. */
public record Point(double x, double y, double z) {
    /** The coordinate along axis 0, 1 or 2. */
    public double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** This point with another coordinate along one axis. */
    public Point with(int axis, double coordinate) {
        return new Point(axis == 0 ? coordinate : x, axis == 1 ? coordinate : y, axis == 2 ? coordinate : z);
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    /** This point moved by a multiple of a displacement. */
    public Point plus(double factor, Point step) {
        return new Point(x + factor * step.x, y + factor * step.y, z + factor * step.z);
    }

    public Point cross(Point o) {
        return new Point(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double distance(Point other) {
        Point d = minus(other);
        return Math.sqrt(d.dot(d));
    }
}
