package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import java.util.Arrays;

/**
 * A polygon drawn out from low to high, either of which may be infinite.
 *
 * @param section false for an outline in x and y, drawn out along z; true for one in x and z, drawn out along y
 * @param followsGround whether z stands for −depth
 */
public record Prism(Polygon outline, boolean section, double low, double high, boolean followsGround) implements Shape {
    @Override
    public double distance(double x, double y, double z, double depth) {
        double up = followsGround ? -depth : z;
        double along = section ? y : up;
        return Math.max(outline.distance(x, section ? up : y), Math.max(low - along, along - high));
    }

    @Override
    public Bounds bounds() {
        return Extents.of(
                axis -> Arrays.stream(coordinates(axis)).min().orElseThrow(),
                axis -> Arrays.stream(coordinates(axis)).max().orElseThrow());
    }

    private double[] coordinates(int axis) {
        if (axis == (section ? 1 : 2)) {
            return new double[] {low, high};
        }
        return axis == 0 ? outline.x() : outline.y();
    }

    @Override
    public double thickness() {
        return Math.min(outline.width(), high - low);
    }
}
