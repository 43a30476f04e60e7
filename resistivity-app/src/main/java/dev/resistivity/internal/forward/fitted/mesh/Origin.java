package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;

/** A mesh's own coordinates: those of a frame, with z counted from an elevation. */
public record Origin(Frame frame, double elevation) {
    public Point toLocal(Point map) {
        return frame.toLocal(map).with(2, map.z() - elevation);
    }

    public Point toMap(Point local) {
        return frame.toMap(local.with(2, local.z() + elevation));
    }

    public Point toMap(double[] x, int at) {
        return toMap(new Point(x[at], x[at + 1], x[at + 2]));
    }

    /** Three coordinates for each point of the map. */
    public double[] toLocal(List<Point> points) {
        double[] x = new double[3 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            Point p = toLocal(points.get(i));
            x[3 * i] = p.x();
            x[3 * i + 1] = p.y();
            x[3 * i + 2] = p.z();
        }
        return x;
    }

    /** The local z of the ground at a local x and y. */
    double ground(Terrain terrain, double x, double y) {
        return terrain.elevation(frame.mapX(x, y), frame.mapY(x, y)) - elevation;
    }

    /** A plane of the map. The z of a draped one is a height above the ground, and stays. */
    Plane toLocal(Plane map, boolean draped) {
        return new Plane(
                draped ? frame.toLocal(map.point()) : toLocal(map.point()),
                frame.rotation().toLocal(map.normal()));
    }
}
