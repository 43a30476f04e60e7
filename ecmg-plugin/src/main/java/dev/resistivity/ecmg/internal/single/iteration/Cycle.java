package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.rows.Rows;

/** An approximate inverse of A: a multigrid cycle, or on the last grid a direct solve. */
interface Cycle {
    /** One cycle from u = 0, whatever u holds. */
    void solve(Rows f, double[] u);

    /** One cycle from u as it is. */
    void improve(Rows f, double[] u);

    /** A symmetric V-cycle with Chebyshev smoothing, on grids that merge the shortest cells first. */
    static Cycle bySize(Operator a, int coarsestNodes) {
        return Level.down(
                a,
                Coarsening.below(a.layout().grid(), a.metric(), coarsestNodes),
                new Level.Shape(Chebyshev::new, 1, 1));
    }
}
