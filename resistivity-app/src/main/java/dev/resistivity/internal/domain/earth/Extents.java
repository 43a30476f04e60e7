package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.function.IntToDoubleFunction;

/** Bounds, put together an axis at a time. */
final class Extents {
    private Extents() {}

    static Bounds of(IntToDoubleFunction low, IntToDoubleFunction high) {
        return new Bounds(point(low), point(high));
    }

    /** The box around two points, widened by a margin along each axis. */
    static Bounds around(Point a, Point b, IntToDoubleFunction margin) {
        return of(
                axis -> Math.min(a.along(axis), b.along(axis)) - margin.applyAsDouble(axis),
                axis -> Math.max(a.along(axis), b.along(axis)) + margin.applyAsDouble(axis));
    }

    private static Point point(IntToDoubleFunction coordinate) {
        return new Point(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
    }
}
