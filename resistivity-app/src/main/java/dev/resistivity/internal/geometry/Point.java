package dev.resistivity.internal.geometry;

/** A position or a displacement, in metres. */
public record Point(double x, double y, double z) {
    /** The coordinate along axis 0, 1 or 2. */
    public double along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double distance(Point other) {
        Point d = minus(other);
        return Math.sqrt(d.dot(d));
    }
}
