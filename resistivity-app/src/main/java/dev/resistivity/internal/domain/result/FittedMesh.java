package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;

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
}
