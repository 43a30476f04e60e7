package dev.resistivity.internal.earth;

/**
 * A layer. It holds what lies above its bottom and in no earlier layer.
 *
 * @param bottom in metres: the depth below the ground if the layer follows the ground, else the elevation
 */
public record Layer(double bottom, boolean followsGround, Material material) {
    /** Vertical distance to the bottom, negative above it. */
    public double distance(double z, double depth) {
        return followsGround ? depth - bottom : bottom - z;
    }
}
