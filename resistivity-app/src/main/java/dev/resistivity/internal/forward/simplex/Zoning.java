package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fills the cells of a cut mesh, and so finds the faces that really part two zones. A cut runs on to the end of each
 * cell that it enters, and only now can the vertices that it left there be freed.
 */
final class Zoning implements Filling.Cell {
    private final MutableMesh draft;
    private final Topology mesh;
    private final double[] centroid = new double[3];
    private int current;

    /** For each cell. Empty ones have been removed. */
    final int[] zones;

    Zoning(MutableMesh draft, Filling filling) {
        this.draft = draft;
        mesh = draft.mesh;
        zones = new int[mesh.cellCount];
        for (current = 0; current < zones.length; current++) {
            if (!mesh.removed[current]) {
                Simplices.centroid(3, mesh.x, mesh.cells, 4 * current, centroid);
                zones[current] = filling.zoneOf(this);
                if (zones[current] == Filling.EMPTY) {
                    mesh.remove(current);
                }
            }
        }
    }

    @Override
    public double[] centroid() {
        return centroid;
    }

    @Override
    public double height() {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += draft.height[mesh.cells[4 * current + i]];
        }
        return sum / 4;
    }

    @Override
    public boolean isInside(Surface surface) {
        int id = draft.numberOf(surface);
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            int v = mesh.cells[4 * current + i];
            sum += draft.isHeld(v, id) ? 0 : surface.level(mesh.x, 3 * v);
        }
        return (sum == 0 ? surface.level(centroid, 0) : sum) < 0;
    }

    /** Four numbers for each face that parts two zones: its vertices and a surface that holds them. */
    Ints interfaces() {
        var found = new Ints();
        for (int cell = 0; cell < zones.length; cell++) {
            for (int i = 0; i < 4 && !mesh.removed[cell]; i++) {
                int a = mesh.cells[4 * cell + (i + 1) % 4];
                int b = mesh.cells[4 * cell + (i + 2) % 4];
                int c = mesh.cells[4 * cell + (i + 3) % 4];
                if (draft.onOneSurface(a, b, c)) {
                    int other = mesh.neighbour(cell, i);
                    if (other < 0 || zones[other] < zones[cell]) {
                        add(a, b, c, found);
                    }
                }
            }
        }
        return found;
    }

    private void add(int a, int b, int c, Ints found) {
        for (int surface : draft.held[a]) {
            if (draft.isHeld(b, surface) && draft.isHeld(c, surface)) {
                found.add(a);
                found.add(b);
                found.add(c);
                found.add(surface);
            }
        }
    }

    /**
     * Ties each vertex only to the surfaces on which it has such a face. An edge or a corner of a zone lies on several,
     * so nothing need stay pinned.
     */
    void release() {
        Ints faces = interfaces();
        int[][] needed = new int[mesh.vertexCount][0];
        for (int at = 0; at < faces.size(); at++) {
            int v = faces.get(at);
            int surface = faces.get(at | 3);
            if ((at & 3) < 3 && Arrays.binarySearch(needed[v], surface) < 0) {
                needed[v] = Arrays.copyOf(needed[v], needed[v].length + 1);
                needed[v][needed[v].length - 1] = surface;
                Arrays.sort(needed[v]);
            }
        }
        for (int v = 0; v < needed.length && !draft.creases.isEmpty(); v++) {
            if (needed[v].length > 0 && draft.isOnFacets(v)) {
                needed[v] = IntStream.concat(
                                Arrays.stream(needed[v]),
                                Arrays.stream(draft.held[v]).filter(draft.creases::get))
                        .sorted()
                        .distinct()
                        .toArray();
            }
        }
        System.arraycopy(needed, 0, draft.held, 0, needed.length);
        Arrays.fill(draft.pinned, false);
    }
}
