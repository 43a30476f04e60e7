package dev.resistivity.internal.domain.geometry;

/** Horizontal axes moved to (east, north) and turned so that local x points along (cos, sin). z is unchanged. */
public record Frame(double east, double north, double cos, double sin) {
    public static final Frame MAP = new Frame(0, 0, 1, 0);

    /** A frame turned anticlockwise from east by the angle, in radians. */
    public static Frame turned(double east, double north, double angle) {
        return new Frame(east, north, Math.cos(angle), Math.sin(angle));
    }

    public boolean isTurned() {
        return cos != 1 || sin != 0;
    }

    /** The turn without the move, for directions. */
    public Frame rotation() {
        return new Frame(0, 0, cos, sin);
    }

    public double mapX(double x, double y) {
        return east + (cos * x - sin * y);
    }

    public double mapY(double x, double y) {
        return north + (sin * x + cos * y);
    }

    public Point toMap(Point local) {
        return new Point(mapX(local.x(), local.y()), mapY(local.x(), local.y()), local.z());
    }

    public Point toLocal(Point map) {
        double x = map.x() - east;
        double y = map.y() - north;
        return new Point(cos * x + sin * y, cos * y - sin * x, map.z());
    }

    /** A tensor's components along the local axes. */
    public Tensor toLocal(Tensor map) {
        if (!isTurned() || (map.xx() == map.yy() && map.isDiagonal())) {
            return map;
        }
        Point u = new Point(cos, sin, 0);
        Point v = new Point(-sin, cos, 0);
        Point tu = map.times(u);
        Point tv = map.times(v);
        return new Tensor(u.dot(tu), v.dot(tv), map.zz(), u.dot(tv), tu.z(), tv.z());
    }
}
