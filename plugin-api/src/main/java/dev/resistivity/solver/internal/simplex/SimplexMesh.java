package dev.resistivity.solver.internal.simplex;

import static dev.resistivity.solver.internal.Arguments.require;

import java.io.Serializable;

/**
 * A conforming mesh of triangles or tetrahedra. The arrays are not copied, and must not change.
 *
 * @param dimension 2 or 3
 * @param coordinates {@code dimension} per vertex, side by side; a vertex of no cell is ignored
 * @param cells {@code dimension + 1} vertices per cell, side by side, in either orientation
 * @param grounded per vertex; u = 0 on each vertex, edge and facet whose vertices are all grounded, and no flux crosses
 *     the rest of the boundary
 */
public record SimplexMesh(int dimension, double[] coordinates, int[] cells, boolean[] grounded)
        implements Serializable {
    public SimplexMesh {
        require(dimension == 2 || dimension == 3, "a mesh has 2 or 3 dimensions");
        require(
                coordinates.length == (long) dimension * grounded.length,
                "a mesh needs a grounded flag and one coordinate per dimension for each vertex");
        require(
                cells.length > 0 && cells.length % (dimension + 1) == 0,
                "a mesh needs cells, each with one vertex more than it has dimensions");
        for (int i = 0; i < coordinates.length; i++) {
            if (!Double.isFinite(coordinates[i])) {
                throw new IllegalArgumentException("vertex " + i / dimension + " lies at " + coordinates[i]);
            }
        }
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] < 0 || cells[i] >= grounded.length) {
                throw new IllegalArgumentException(
                        "cell " + i / (dimension + 1) + " names vertex " + cells[i] + " of " + grounded.length);
            }
        }
    }

    public int vertexCount() {
        return grounded.length;
    }

    public int cellCount() {
        return cells.length / (dimension + 1);
    }
}
