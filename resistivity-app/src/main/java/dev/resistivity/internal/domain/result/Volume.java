package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.solver.Grid;
import java.util.List;
import java.util.Optional;

/**
 * Values on the part of a grid that surrounds the survey. The arrays are not copied, and must not change.
 *
 * @param grid in the frame's coordinates; a node's elevation is its z plus its column's shift, if it has one
 * @param resistivity ohm m per cell; the geometric mean of a tensor's principal values
 * @param cellArrays what else applies, such as chargeability, the tensor or the coverage
 * @param potentials one per injection; may be none
 * @param mesh that the values were sampled from, unless that is the grid
 */
public record Volume(
        Frame frame,
        Grid grid,
        double[] resistivity,
        List<CellArray> cellArrays,
        List<Potential> potentials,
        Optional<FittedMesh> mesh) {
    public Volume {
        cellArrays = List.copyOf(cellArrays);
        potentials = List.copyOf(potentials);
    }

    public Volume(
            Frame frame, Grid grid, double[] resistivity, List<CellArray> cellArrays, List<Potential> potentials) {
        this(frame, grid, resistivity, cellArrays, potentials, Optional.empty());
    }

    /** Parameter cells with an earth's resistivity at their centres. */
    public static Volume of(ParameterCells cells, Earth earth) {
        return new Volume(cells.frame(), cells.grid(earth.terrain()), cells.sample(earth), List.of(), List.of());
    }

    /** A node's position in the user's coordinates. */
    public Point node(int i, int j, int k) {
        return frame.toMap(
                new Point(grid.coordinate(0, i), grid.coordinate(1, j), grid.coordinate(2, k) + grid.shift(i, j)));
    }

    /** Values per cell, with each cell's components side by side. */
    public record CellArray(String name, int components, double[] values) {}

    /**
     * The field of 1 A from electrode A to B, where 0 is a remote electrode.
     *
     * @param volts per node
     * @param currentDensity A/m², three values per cell: east, north and up
     */
    public record Potential(int a, int b, double[] volts, double[] currentDensity) {}
}
