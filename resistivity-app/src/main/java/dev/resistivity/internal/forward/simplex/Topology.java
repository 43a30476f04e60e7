package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

/** A mesh under construction, which knows each vertex's star: the cells around it. Numbers are never used again. */
final class Topology {
    private static final int[] NONE = {};

    final int d;

    /** Vertices per cell. */
    final int n;

    double[] x;
    int vertexCount;
    int[][] star;
    int[] degree;

    int[] cells;
    int cellCount;
    boolean[] removed;

    /** The most cells that may ever be added. */
    final int limit;

    Topology(int d, int vertexRoom, int cellRoom, int limit) {
        this.limit = limit;
        this.d = d;
        n = d + 1;
        x = new double[d * vertexRoom];
        star = new int[vertexRoom][];
        degree = new int[vertexRoom];
        cells = new int[n * cellRoom];
        removed = new boolean[cellRoom];
    }

    Topology copy() {
        var copy = new Topology(d, 0, 0, limit);
        copy.x = x.clone();
        copy.vertexCount = vertexCount;
        copy.star = star.clone();
        for (int v = 0; v < vertexCount; v++) {
            copy.star[v] = star[v].clone();
        }
        copy.degree = degree.clone();
        copy.cells = cells.clone();
        copy.cellCount = cellCount;
        copy.removed = removed.clone();
        return copy;
    }

    int addVertex(double[] point, int at) {
        if (vertexCount == degree.length) {
            x = Arrays.copyOf(x, 2 * x.length);
            star = Arrays.copyOf(star, 2 * vertexCount);
            degree = Arrays.copyOf(degree, 2 * vertexCount);
        }
        System.arraycopy(point, at, x, d * vertexCount, d);
        star[vertexCount] = NONE;
        return vertexCount++;
    }

    int addCell(int[] vertices) {
        if (cellCount == limit) {
            throw new TooManyCells(limit);
        } else if (cellCount == removed.length) {
            cells = Arrays.copyOf(cells, 2 * cells.length);
            removed = Arrays.copyOf(removed, 2 * cellCount);
        }
        for (int i = 0; i < n; i++) {
            cells[n * cellCount + i] = vertices[i];
            link(vertices[i], cellCount);
        }
        return cellCount++;
    }

    /** Takes the cell out of the stars. Its vertices can still be read. */
    void remove(int cell) {
        removed[cell] = true;
        for (int i = 0; i < n; i++) {
            unlink(cells[n * cell + i], cell);
        }
    }

    void replace(int cell, int vertex, int by) {
        cells[n * cell + indexOf(cell, vertex)] = by;
        unlink(vertex, cell);
        link(by, cell);
    }

    /** The vertex's place in the cell, or −1. */
    int indexOf(int cell, int vertex) {
        for (int i = 0; i < n; i++) {
            if (cells[n * cell + i] == vertex) {
                return i;
            }
        }
        return -1;
    }

    /** Lists the cells that have the first {@code count} of these vertices, which are two or more. */
    void around(int[] face, int count, Ints found) {
        found.clear();
        int fewest = degree[face[0]] <= degree[face[1]] ? 0 : 1;
        int[] candidates = star[face[fewest]];
        for (int s = degree[face[fewest]] - 1; s >= 0; s--) {
            boolean all = true;
            for (int i = 0; i < count && all; i++) {
                all = i == fewest || indexOf(candidates[s], face[i]) >= 0;
            }
            if (all) {
                found.add(candidates[s]);
            }
        }
    }

    /** The cell across the face opposite the cell's i-th vertex, or −1. */
    int neighbour(int cell, int i) {
        int a = cells[n * cell + (i + 1) % n];
        int b = cells[n * cell + (i + 2) % n];
        int c = cells[n * cell + (i + d) % n];
        for (int s = 0; s < degree[a]; s++) {
            int other = star[a][s];
            if (other != cell && indexOf(other, b) >= 0 && (d == 2 || indexOf(other, c) >= 0)) {
                return other;
            }
        }
        return -1;
    }

    private void link(int vertex, int cell) {
        if (degree[vertex] == star[vertex].length) {
            int[] larger = new int[2 * degree[vertex] + 8];
            System.arraycopy(star[vertex], 0, larger, 0, degree[vertex]);
            star[vertex] = larger;
        }
        star[vertex][degree[vertex]++] = cell;
    }

    private void unlink(int vertex, int cell) {
        int[] list = star[vertex];
        int last = --degree[vertex];
        int s = last;
        while (list[s] != cell) {
            s--;
        }
        list[s] = list[last];
    }
}
