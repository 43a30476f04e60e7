package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import java.util.Optional;

/** A symmetric matrix that couples each node to its 26 {@link Neighbours}, with no node fixed. */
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

    /** The stencil on a coarser grid, if one that needs no storing is close enough to PᵀAP. */
    default Optional<RowStencil> coarsened(RowLayout coarse, Axis[] axes, Sweeps sweeps) {
        return Optional.empty();
    }
}
