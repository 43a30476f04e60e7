package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

/**
 * A conforming mesh whose cells have positive volume and lie each on one side of every surface. Cells that are near in
 * number are mostly near in space. The arrays are not copied, and must not change.
 *
 * @param coordinates d for each vertex
 * @param cells d + 1 vertices for each cell
 * @param boundary whether each vertex lies on the background's boundary
 * @param pinned whether each vertex is a corner, or on a rim
 * @param parents for each cell, the background's cell that holds its centroid
 * @param regions for each cell, a number that it shares only with cells that no surface parts it from
 * @param samples d coordinates for each region: a point well inside it; none if the regions are a {@link Filling}'s
 * @param fits with a filling, for each cell
 */
public record CutMesh(
        Background background,
        int dimension,
        double[] coordinates,
        int[] cells,
        boolean[] boundary,
        boolean[] pinned,
        int[] parents,
        int[] regions,
        double[] samples,
        FacetFit[] fits) {

    static CutMesh of(MutableMesh draft, Ints leaves, int[] regions, double[] samples, FacetFit[] fits) {
        Topology mesh = draft.mesh;
        int d = mesh.d;
        int[] parentOf = new int[mesh.cellCount];
        int[] starts = new int[draft.background.mesh.cellCount];
        double[] centre = new double[d];
        double[] weights = new double[d + 1];
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (!mesh.removed[cell]) {
                Simplices.centroid(d, mesh.x, mesh.cells, (d + 1) * cell, centre);
                parentOf[cell] = draft.background.leafAt(centre, weights, cell < leaves.size() ? leaves.get(cell) : 0);
                starts[parentOf[cell]]++;
            }
        }
        int count = 0;
        for (int i = 0; i < leaves.size(); i++) {
            int own = starts[leaves.get(i)];
            starts[leaves.get(i)] = count;
            count += own;
        }
        int[] order = new int[count];
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (!mesh.removed[cell]) {
                order[starts[parentOf[cell]]++] = cell;
            }
        }
        boolean[] boundary = new boolean[mesh.vertexCount];
        for (int v = 0; v < boundary.length; v++) {
            boundary[v] = draft.isOnBoundary(v);
        }
        return new CutMesh(
                        draft.background,
                        d,
                        mesh.x,
                        mesh.cells,
                        boundary,
                        draft.pinned,
                        parentOf,
                        regions,
                        samples,
                        fits)
                .select(order);
    }

    public int cellCount() {
        return parents.length;
    }

    public int vertexCount() {
        return boundary.length;
    }

    public int regionCount() {
        return samples.length / dimension;
    }

    /** A cell's area or volume. */
    public double volume(int cell) {
        return Simplices.determinant(dimension, coordinates, cells, (dimension + 1) * cell) / (dimension == 2 ? 2 : 6);
    }

    /** The cells of some regions, without those that no chain of cells joins to the boundary. Regions keep their numbers. */
    public CutMesh keep(boolean[] wanted) {
        int n = dimension + 1;
        int ground = vertexCount();
        var joined = new DisjointSets(ground + 1);
        for (int cell = 0; cell < regions.length; cell++) {
            for (int i = 0; i < n && wanted[regions[cell]]; i++) {
                int v = cells[n * cell + i];
                joined.join(cells[n * cell], v);
                if (boundary[v]) {
                    joined.join(ground, v);
                }
            }
        }
        int[] kept = new int[regions.length];
        int count = 0;
        for (int cell = 0; cell < regions.length; cell++) {
            if (wanted[regions[cell]] && joined.find(cells[n * cell]) == joined.find(ground)) {
                kept[count++] = cell;
            }
        }
        return select(Arrays.copyOf(kept, count));
    }

    /** For each vertex, the lowest-numbered one that a chain of cells joins it to. */
    public int[] pieces() {
        var joined = new DisjointSets(vertexCount());
        for (int at = 0; at < cells.length; at++) {
            joined.join(cells[at], cells[at - at % (dimension + 1)]);
        }
        int[] pieces = new int[vertexCount()];
        Arrays.setAll(pieces, joined::find);
        return pieces;
    }

    /** These cells in this order, with the vertices numbered as they come. */
    private CutMesh select(int[] order) {
        int d = dimension;
        int n = d + 1;
        int[] number = new int[boundary.length];
        int[] newCells = new int[n * order.length];
        int[] newParents = new int[order.length];
        int[] newRegions = new int[order.length];
        int count = 0;
        for (int c = 0; c < order.length; c++) {
            count = renumber(order[c], c, newCells, number, count);
            newParents[c] = parents[order[c]];
            newRegions[c] = regions[order[c]];
        }
        double[] x = new double[d * count];
        FacetFit[] newFits = new FacetFit[fits.length == 0 ? 0 : order.length];
        Arrays.setAll(newFits, c -> fits[order[c]]);
        boolean[] newBoundary = new boolean[count];
        boolean[] newPinned = new boolean[count];
        for (int v = 0; v < number.length; v++) {
            if (number[v] > 0) {
                System.arraycopy(coordinates, d * v, x, d * (number[v] - 1), d);
                newBoundary[number[v] - 1] = boundary[v];
                newPinned[number[v] - 1] = pinned[v];
            }
        }
        return new CutMesh(
                background, d, x, newCells, newBoundary, newPinned, newParents, newRegions, samples, newFits);
    }

    /** {@code number} counts from 1, and has 0 for a vertex not yet seen. */
    private int renumber(int from, int to, int[] newCells, int[] number, int seen) {
        int n = dimension + 1;
        int count = seen;
        for (int i = 0; i < n; i++) {
            int v = cells[n * from + i];
            if (number[v] == 0) {
                number[v] = ++count;
            }
            newCells[n * to + i] = number[v] - 1;
        }
        return count;
    }
}
