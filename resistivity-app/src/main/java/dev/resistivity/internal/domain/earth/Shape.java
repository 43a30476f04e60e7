package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;

/** The region that a body fills. */
public interface Shape {
    /**
     * Signed distance to the surface, negative inside. It may understate the distance but never overstates it, and
     * near the surface it is right to first order, so that its gradient is the normal. Called millions of times.
     *
     * @param depth of the point below the ground, for shapes placed by depth
     */
    double distance(double x, double y, double z, double depth);

    /** A tight box around the shape. Its z is −depth if the shape {@link #followsGround}. */
    Bounds bounds();

    /** Whether the shape is placed by depth below the ground, not by elevation. */
    default boolean followsGround() {
        return false;
    }

    /** The shape's smallest diameter, which cells must resolve; infinite for a half-space. */
    double thickness();
}
