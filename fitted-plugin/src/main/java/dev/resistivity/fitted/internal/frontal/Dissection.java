package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.solver.SimplexMesh;
import java.util.Arrays;
import java.util.List;

/**
 * Nested dissection of the cells. Each region is cut in two by a plane across one of the axes. Every such plane is
 * tried, and the one taken has the fewest shared vertices for the sizes of its two sides. On a graded mesh it is seldom
 * in the middle.
 */
final class Dissection {
    private static final int LEAF_CELLS = 8;
    private static final int SHARE = 5;

    /** The cells from {@code from} to before {@code to} in {@link #order}. Without parts, it is not cut further. */
    record Region(int from, int to, List<Region> parts) {}

    private final int corners;
    private final int[] vertices;

    /** For each axis, the cells by their centres, sorted within each region. */
    private final int[][] sorted;

    private final int[] lastSeen;
    private final int[] sweepSeen;
    private final boolean[] isFirstPart;
    private final int[] spare;
    private int sweep;
    private double bestCost;
    private int bestAxis;
    private int bestCut;

    Dissection(SimplexMesh mesh) {
        corners = mesh.dimension() + 1;
        vertices = mesh.cells();
        sorted = new int[mesh.dimension()][];
        for (int axis = 0; axis < sorted.length; axis++) {
            sorted[axis] = byCentre(mesh, axis);
        }
        lastSeen = new int[mesh.vertexCount()];
        sweepSeen = new int[mesh.vertexCount()];
        isFirstPart = new boolean[mesh.cellCount()];
        spare = new int[mesh.cellCount()];
    }

    /** Sorts keys that hold a centre's leading bits and then the cell. */
    private int[] byCentre(SimplexMesh mesh, int axis) {
        long[] keys = new long[mesh.cellCount()];
        long cellBits = 2L * Integer.highestOneBit(keys.length) - 1;
        double[] x = mesh.coordinates();
        for (int cell = 0; cell < keys.length; cell++) {
            keys[cell] = (centre(x, cell, axis) & ~cellBits) | cell;
        }
        Arrays.sort(keys);
        int[] cells = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            cells[i] = (int) (keys[i] & cellBits);
        }
        return cells;
    }

    private long centre(double[] x, int cell, int axis) {
        double sum = 0;
        for (int i = corners * cell; i < corners * (cell + 1); i++) {
            sum += x[(corners - 1) * vertices[i] + axis];
        }
        long bits = Double.doubleToRawLongBits(sum);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    /** Cuts up the whole mesh. */
    Region dissect() {
        return dissect(0, spare.length);
    }

    /** The cells in the order of the regions. */
    int[] order() {
        return sorted[0];
    }

    private Region dissect(int from, int to) {
        if (to - from <= LEAF_CELLS) {
            return new Region(from, to, List.of());
        }
        bestCost = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < sorted.length; axis++) {
            tryCuts(axis, from, to);
        }
        int cut = bestCut;
        int[] chosen = sorted[bestAxis];
        mark(chosen, from, cut, to);
        for (int[] cells : sorted) {
            if (cells != chosen) {
                partition(cells, from, cut, to);
            }
        }
        return new Region(from, to, List.of(dissect(from, cut), dissect(cut, to)));
    }

    private void tryCuts(int axis, int from, int to) {
        int[] cells = sorted[axis];
        sweep++;
        for (int i = from; i < to; i++) {
            see(cells[i], i);
        }
        int least = Math.max((to - from) / SHARE, 1);
        int shared = 0;
        for (int cut = from + 1; cut <= to - least; cut++) {
            shared += pass(cells[cut - 1], cut - 1);
            double sides = (double) (cut - from) * (to - cut);
            if (cut >= from + least && shared < bestCost * sides) {
                bestCost = shared / sides;
                bestAxis = axis;
                bestCut = cut;
            }
        }
    }

    private void see(int cell, int place) {
        for (int i = corners * cell; i < corners * (cell + 1); i++) {
            lastSeen[vertices[i]] = place;
        }
    }

    /** How many more vertices are shared once the plane has passed this cell. */
    private int pass(int cell, int place) {
        int change = 0;
        for (int i = corners * cell; i < corners * (cell + 1); i++) {
            int vertex = vertices[i];
            change += (sweepSeen[vertex] == sweep ? 0 : 1) - (lastSeen[vertex] == place ? 1 : 0);
            sweepSeen[vertex] = sweep;
        }
        return change;
    }

    private void mark(int[] cells, int from, int cut, int to) {
        for (int i = from; i < to; i++) {
            isFirstPart[cells[i]] = i < cut;
        }
    }

    private void partition(int[] cells, int from, int cut, int to) {
        int first = from;
        int second = cut;
        for (int i = from; i < to; i++) {
            spare[isFirstPart[cells[i]] ? first++ : second++] = cells[i];
        }
        System.arraycopy(spare, from, cells, from, to - from);
    }
}
