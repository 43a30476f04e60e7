package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.Optional;

/**
 * The part of a fitted mesh that surrounds the survey, in the user's coordinates. The arrays must not change.
 *
 * @param corners per cell: 3 for triangles
 * @param points x, y and z of each vertex
 * @param volts per vertex, of the first injection; none without one
 * @param outlines of the layers and bodies that it follows
 */
public record FittedMesh(
        int corners,
        double[] points,
        int[] cells,
        double[] volts,
        List<Volume.CellArray> cellArrays,
        List<List<Point>> outlines) {
    public FittedMesh {
        cellArrays = List.copyOf(cellArrays);
        outlines = List.copyOf(outlines);
    }

    /** The first array whose name starts so. */
    public Optional<double[]> cellArray(String name) {
        return cellArrays.stream()
                .filter(array -> array.name().startsWith(name))
                .findFirst()
                .map(Volume.CellArray::values);
    }

    public Point vertex(int number) {
        return new Point(points[3 * number], points[3 * number + 1], points[3 * number + 2]);
    }
}
