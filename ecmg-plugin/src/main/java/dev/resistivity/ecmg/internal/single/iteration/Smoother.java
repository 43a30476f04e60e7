package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.single.rows.Rows;

/** Damps the part of the error that a coarser grid cannot see. */
interface Smoother {
    void smooth(Rows f, double[] u);

    /** The same from u = 0, whatever u holds. */
    void start(Rows f, double[] u);
}
