package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Frame;

/**
 * Resistivities on tensor cells of their own. The arrays are not copied, and must not change.
 *
 * @param x increasing cell edges along the model's first axis, measured from the frame's origin
 * @param z increasing cell edges in elevation, or in −depth if the model follows the ground
 * @param resistivity ohm m per cell, x fastest, then y, then z; NaN lets the layers and background show through
 * @param extended whether the outermost cells reach on without limit; if not, the layers and background lie outside
 */
public record GriddedModel(
        Frame frame,
        double[] x,
        double[] y,
        double[] z,
        boolean followsGround,
        double[] resistivity,
        boolean extended) {}
