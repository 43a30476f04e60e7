package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the grids of a V-cycle by cell size: each level merges only the cells that are still short. Cells thus
 * grow rounder from level to level, and a point smoother is enough however stretched the finest grid is. An even grid
 * is simply halved.
 */
public final class Coarsening {
    /** A level that would keep more than this share of the nodes is not worth its cost. */
    private static final double MOST_KEPT = 0.8;

    private Coarsening() {}

    /**
     * The coarser grids, finest first and unshifted. Each has a subset of the nodes of the one before.
     *
     * @param metric a length along each axis is multiplied by this: 1/√βᵢᵢ in anisotropic media
     * @param coarsestNodes the last grid has no more nodes than this, which is 8 or more
     */
    public static List<Grid> below(Grid finest, double[] metric, int coarsestNodes) {
        double distance = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < finest.cells(axis); i++) {
                distance = Math.min(distance, 1.5 * metric[axis] * finest.width(axis, i));
            }
        }
        List<Grid> levels = new ArrayList<>();
        for (Grid grid = finest; grid.nodeCount() > coarsestNodes; distance *= 2) {
            Grid coarser = Grid.of(
                    thin(grid.coordinates(0), distance / metric[0]),
                    thin(grid.coordinates(1), distance / metric[1]),
                    thin(grid.coordinates(2), distance / metric[2]));
            if (coarser.nodeCount() <= MOST_KEPT * grid.nodeCount()) {
                levels.add(coarser);
                grid = coarser;
            }
        }
        return levels;
    }

    /** Keeps a node only if it lies more than the distance beyond the last one kept. */
    private static double[] thin(double[] nodes, double distance) {
        double[] kept = new double[nodes.length];
        double end = nodes[nodes.length - 1];
        int count = 0;
        kept[count++] = nodes[0];
        for (int i = 1; i < nodes.length - 1; i++) {
            if (nodes[i] - kept[count - 1] > distance && end - nodes[i] > distance / 2) {
                kept[count++] = nodes[i];
            }
        }
        kept[count++] = end;
        return Arrays.copyOf(kept, count);
    }
}
