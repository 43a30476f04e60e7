package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;

/**
 * A layer. It holds what lies above its bottom and in no earlier layer.
 *
 * @param bottom in metres: the depth below the ground if the layer follows the ground, else the elevation
 */
public record Layer(double bottom, boolean followsGround, Material material) {
    /** All that lies above the bottom. */
    public Box above() {
        double far = Double.POSITIVE_INFINITY;
        return new Box(
                new Bounds(new Point(-far, -far, followsGround ? -bottom : bottom), new Point(far, far, far)),
                followsGround);
    }

    /** Vertical distance to the bottom, negative above it. */
    public double distance(double z, double depth) {
        return followsGround ? depth - bottom : bottom - z;
    }
}
