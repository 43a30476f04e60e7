package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;

/**
 * The plane of a section, and its local coordinates: the frame's x and the elevation, both from an origin on the
 * ground among the electrodes.
 *
 * @param origin in the frame's coordinates; its y is that of the plane
 */
public record SectionPlane(Frame frame, Point origin) {
    public Point toMap(double x, double z) {
        return frame.toMap(new Point(origin.x() + x, origin.y(), origin.z() + z));
    }

    /** A point's local x and z, and as y its offset from the plane. */
    public Point toLocal(Point map) {
        return frame.toLocal(map).minus(origin);
    }

    /** A direction's components along x, the strike and z. */
    Point turn(Point direction) {
        return frame.rotation().toLocal(direction);
    }

    /** The local x at which the plane meets the line x = 0 of a frame that is nearly parallel or opposite. */
    double zeroOf(Frame other) {
        Point start = toLocal(new Point(other.east(), other.north(), 0));
        Point along = turn(new Point(other.cos(), other.sin(), 0));
        return start.x() + start.y() * along.y() / along.x();
    }

    /** By how much another frame's x grows for each metre of local x. */
    double rateOf(Frame other) {
        return other.cos() * frame.cos() + other.sin() * frame.sin();
    }
}
