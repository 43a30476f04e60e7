package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/** A box along the axes. */
public record Box(Bounds bounds, boolean followsGround) implements Shape {
    @Override
    public double distance(double x, double y, double z, double depth) {
        Point low = bounds.low();
        Point high = bounds.high();
        double up = followsGround ? -depth : z;
        return Math.max(
                Math.max(Math.max(low.x() - x, x - high.x()), Math.max(low.y() - y, y - high.y())),
                Math.max(low.z() - up, up - high.z()));
    }

    @Override
    public double thickness() {
        return Math.min(bounds.extent(0), Math.min(bounds.extent(1), bounds.extent(2)));
    }
}
