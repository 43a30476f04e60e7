package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Chooses the grids of a V-cycle by cell size: each level merges only cells that are about as short as the shortest.
 * Cells thus grow rounder from level to level, and a point smoother is enough however stretched the finest grid is. An
 * even grid is simply halved.
 *
 * @param metric a length along each axis is multiplied by this: 1/√βᵢᵢ in anisotropic media
 * @param jumps per axis, the nodes' coordinates at which β jumps, strongest first. They are kept while there is room,
 *     since a cell across a jump cannot bend on its weak side.
 */
public record Coarsening(double[] metric, double[][] jumps) {
    /** A level that keeps more than this share of the nodes costs much, so it tries once to merge longer cells. */
    private static final double MOST_KEPT = 0.6;

    /** For a coefficient that has no jumps to respect. */
    public Coarsening(double... metric) {
        this(metric, new double[3][0]);
    }

    /**
     * The coarser grids, finest first and unshifted. Each has a subset of the nodes of the one before.
     *
     * @param coarsestNodes the last grid has no more nodes than this, which is 8 or more
     */
    public List<Grid> below(Grid finest, int coarsestNodes) {
        List<Grid> levels = new ArrayList<>();
        for (Grid grid = finest; grid.nodeCount() > coarsestNodes; ) {
            double shortest = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < 3; axis++) {
                for (int i = 0; i < grid.cells(axis) && grid.cells(axis) > 1; i++) {
                    shortest = Math.min(shortest, metric[axis] * grid.width(axis, i));
                }
            }
            Grid coarser = thin(grid, 1.5 * shortest);
            if (coarser.nodeCount() > MOST_KEPT * grid.nodeCount()) {
                coarser = thin(grid, 3 * shortest);
            }
            levels.add(coarser);
            grid = coarser;
        }
        return levels;
    }

    private Grid thin(Grid grid, double distance) {
        return Grid.of(
                thin(grid.coordinates(0), distance / metric[0], jumps[0]),
                thin(grid.coordinates(1), distance / metric[1], jumps[1]),
                thin(grid.coordinates(2), distance / metric[2], jumps[2]));
    }

    /** Keeps a node only if it lies more than the distance beyond the last one kept, or half that from a fixed one. */
    private static double[] thin(double[] nodes, double distance, double[] jumps) {
        NavigableSet<Double> fixed = new TreeSet<>(List.of(nodes[0], nodes[nodes.length - 1]));
        for (double jump : jumps) {
            if (Arrays.binarySearch(nodes, jump) >= 0
                    && fixed.subSet(jump - distance / 2, true, jump + distance / 2, true)
                            .isEmpty()) {
                fixed.add(jump);
            }
        }
        double[] kept = new double[nodes.length];
        int count = 0;
        for (double node : nodes) {
            double room = fixed.tailSet(node, true).first() - node;
            if (room == 0 || (node - kept[count - 1] > distance && room > distance / 2)) {
                kept[count++] = node;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
