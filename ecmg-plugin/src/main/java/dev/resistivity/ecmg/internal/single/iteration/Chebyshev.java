package dev.resistivity.ecmg.internal.single.iteration;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowTable;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;

/** Two Jacobi steps whose lengths make the Chebyshev polynomial of degree 2. They share one trip through memory. */
final class Chebyshev implements RowCycle.Smoother {
    /** Scaled by the majorant, A has its eigenvalues below 1. Those above this are damped. */
    private static final double LOWEST = 0.25;

    private static final double SHORT_STEP = 2 / (1 + LOWEST + (1 - LOWEST) * Math.sqrt(0.5));
    private static final double LONG_STEP = 2 / (1 + LOWEST - (1 - LOWEST) * Math.sqrt(0.5));

    private final Operator a;
    private final RowLayout layout;
    private final RowTable weights;
    private final double[] between;

    Chebyshev(Operator a) {
        this.a = a;
        this.layout = a.layout();
        this.weights = a.inverse(a.majorant());
        this.between = layout.vector();
    }

    @Override
    public void smooth(Rows f, double[] u, boolean fromZero) {
        Sweeps.Pass first =
                fromZero ? step(f, 0, between, LONG_STEP, between) : step(a.residual(f, u), 1, u, LONG_STEP, between);
        a.sweeps().run(layout, first, step(a.residual(f, between), 1, between, SHORT_STEP, u));
    }

    /** to = keep from + length D⁻¹ residual. */
    private Sweeps.Pass step(Rows residual, double keep, double[] from, double length, double[] to) {
        return layout.reading(residual, (j, k, row, sums) -> {
            int at = layout.at(j, k);
            KERNELS.weigh(layout.width(), to, at, keep, from, at, length, weights.values(), weights.at(j, k), row, 0);
        });
    }
}
