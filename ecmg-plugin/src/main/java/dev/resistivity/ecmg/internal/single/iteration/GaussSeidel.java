package dev.resistivity.ecmg.internal.single.iteration;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowStencil;
import dev.resistivity.ecmg.internal.single.operator.RowTable;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import java.util.Arrays;

/**
 * A Gauss-Seidel sweep in an order that suits threads and vectors: even planes before odd ones, a plane's rows in
 * turn, and a row's even nodes before its odd ones.
 */
final class GaussSeidel implements RowCycle.Smoother {
    private final Operator a;
    private final RowLayout layout;
    private final RowTable weights;
    private final RowTable east;
    private final double[] odd;

    GaussSeidel(Operator a) {
        this.a = a;
        this.layout = a.layout();
        this.weights = a.inverse(a.entries(RowStencil.CENTRE));
        this.east = a.table(a.entries(RowStencil.EAST));
        this.odd = layout.row();
        for (int i = 1; i < odd.length; i += 2) {
            odd[i] = 1;
        }
    }

    @Override
    public void smooth(Rows f, double[] u, boolean fromZero) {
        if (fromZero) {
            a.sweeps().slabs(layout, (from, to) -> Arrays.fill(u, layout.at(0, from), layout.at(0, to), 0));
        }
        a.sweeps().run(layout, planes(0, f, u), planes(1, f, u));
    }

    private Sweeps.Pass planes(int parity, Rows f, double[] u) {
        return sums -> {
            Rows.Writer residual = a.residual(f, u).open();
            double[] row = layout.row();
            return (j, k) -> {
                if (k % 2 == parity) {
                    residual.write(j, k, row, RowKernels.BLOCK);
                    int at = layout.at(j, k);
                    KERNELS.relax(layout.width(), u, at, row, weights.values(), east.values(), weights.at(j, k), odd);
                }
            };
        };
    }
}
