package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.ecmg.internal.single.rows.Rows;

/**
 * A symmetric matrix that couples each node to its 26 neighbours, with no node fixed. The neighbour at the steps (dx,
 * dy, dz) has the number 13 + dx + 3 dy + 9 dz.
 */
public interface RowStencil {
    int CENTRE = 13;
    int EAST = 14;
    int SIZE = 27;

    /** A u. */
    Rows times(double[] u);

    /** Each node's entry for one of its neighbours. */
    Rows entries(int neighbour);

    /** A diagonal matrix D with D − A positive semidefinite, and not much larger than it must be. */
    Rows majorant();
}
