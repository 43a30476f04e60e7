package dev.resistivity.internal.forward.section.mesh;

/**
 * Tensor cells in a section, numbered with x fastest. The outermost reach on without limit. The arrays must not change.
 *
 * @param x increasing edges along the frame's x
 * @param reversed whether they are numbered against x
 * @param z increasing edges in elevation, or in −depth if the grid follows the ground
 * @param lowest the z down to which the mesh follows the edges along x; below it a triangle goes by its centroid
 */
public record SectionCells(double[] x, double[] z, boolean followsGround, boolean reversed, double lowest) {
    public SectionCells(double[] x, double[] z, boolean followsGround, boolean reversed) {
        this(x, z, followsGround, reversed, Double.NEGATIVE_INFINITY);
    }

    public int cellCount() {
        return (x.length - 1) * (z.length - 1);
    }
}
