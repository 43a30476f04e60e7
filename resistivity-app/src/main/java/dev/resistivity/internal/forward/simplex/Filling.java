package dev.resistivity.internal.forward.simplex;

/** Says what fills each cell of a mesh that has been cut. */
@FunctionalInterface
public interface Filling {
    int EMPTY = -1;

    /** A number that the cell shares with all that have the same contents, counted from 0, or {@link #EMPTY}. */
    int zoneOf(Cell cell);

    /** A cell, valid during the call. */
    interface Cell {
        double[] centroid();

        /** The centroid's height above the ground as the mesh has it, if it was {@linkplain Cutter#drape draped}. */
        double height();

        /** Whether the cell is on the negative side of the facets that stand for a curved surface. */
        boolean isInside(Surface surface);
    }
}
