package dev.resistivity.solver.internal.simplex;

import static dev.resistivity.solver.internal.Arguments.require;

import java.io.Serializable;

/**
 * Points in a {@link SimplexMesh}. The arrays are not copied, and must not change.
 *
 * @param cells the cell of each point
 * @param barycentric for each point, one coordinate per vertex of its cell, in the order in which the mesh lists them
 */
public record CellPoints(int[] cells, double[] barycentric) implements Serializable {
    public CellPoints {
        require(
                barycentric.length == 3L * cells.length || barycentric.length == 4L * cells.length,
                "each point needs three or four barycentric coordinates");
        for (double coordinate : barycentric) {
            require(Double.isFinite(coordinate), "barycentric coordinates must be finite");
        }
    }

    public int size() {
        return cells.length;
    }

    /**
     * Checks that these can be points of the mesh.
     *
     * @throws IllegalArgumentException if they name a cell that it lacks, or have another dimension
     */
    public void requireIn(SimplexMesh mesh) {
        require(
                barycentric.length == (mesh.dimension() + 1L) * cells.length,
                "each point needs one barycentric coordinate per vertex of its cell");
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] < 0 || cells[i] >= mesh.cellCount()) {
                throw new IllegalArgumentException(
                        "point " + i + " names cell " + cells[i] + " of " + mesh.cellCount());
            }
        }
    }
}
