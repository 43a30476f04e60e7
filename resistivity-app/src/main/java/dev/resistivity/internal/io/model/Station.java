package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.yaml.Node;

/**
 * An electrode as the user gave it, before the ground is placed.
 *
 * @param source what to blame for a fault
 */
record Station(Point position, Height height, Node source) {
    /** What the position's z stands for. */
    enum Height {
        /** Nothing: the electrode is on the ground. */
        NONE,
        /** The depth below the ground. */
        DEPTH,
        /** The elevation, be it on the ground or below. */
        ELEVATION,
        /** The elevation of an electrode known to be on the ground. */
        SURFACE,
        /** The elevation of an electrode known to be buried. */
        BURIED
    }

    static Station at(Node position) {
        Height height = position.items().size() > 2 ? Height.ELEVATION : Height.NONE;
        return new Station(ValueTypes.point(position), height, position);
    }

    boolean hasElevation() {
        return height != Height.NONE && height != Height.DEPTH;
    }

    double z() {
        return position.z();
    }

    Station with(Height meaning, double z) {
        return new Station(new Point(position.x(), position.y(), z), meaning, source);
    }

    /** Equal for electrodes above one another, to a micrometre. */
    Column column() {
        return new Column(Math.round(position.x() * 1e6), Math.round(position.y() * 1e6));
    }

    /** The two methods are written out, since a record's own first hashCode costs tens of milliseconds. */
    record Column(long x, long y) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Column column && x == column.x && y == column.y;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(x * 0x9E3779B97F4A7C15L + y);
        }
    }
}
