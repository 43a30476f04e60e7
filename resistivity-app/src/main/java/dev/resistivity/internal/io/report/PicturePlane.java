package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;

/** The surface along which a picture cuts the earth. */
sealed interface PicturePlane {
    /** A point of the map with the picture's coordinates for x and y, and its distance from the surface for z. */
    Point toPicture(Point p);

    Point toMap(double x, double y);

    /** Along a frame's x axis, with elevations upwards. */
    record Vertical(Frame axis) implements PicturePlane {
        @Override
        public Point toPicture(Point p) {
            Point local = axis.toLocal(p);
            return new Point(local.x(), local.z(), local.y());
        }

        @Override
        public Point toMap(double x, double y) {
            return axis.toMap(new Point(x, 0, y));
        }
    }

    /** At a depth below the ground, m, seen from above. */
    record Level(Terrain terrain, double depth) implements PicturePlane {
        @Override
        public Point toPicture(Point p) {
            return p.with(2, p.z() - terrain.elevation(p.x(), p.y()) + depth);
        }

        @Override
        public Point toMap(double x, double y) {
            return new Point(x, y, terrain.elevation(x, y) - depth);
        }
    }
}
