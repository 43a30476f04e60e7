package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.common.BandCholesky;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowStencil;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;

/** Solves for the unknowns of a small grid by Cholesky factors. */
final class Direct {
    private final Operator a;
    private final RowLayout layout;
    private final int[] strides;
    private final int size;
    private final int band;
    private final BandCholesky factors;

    Direct(Operator a) {
        this.a = a;
        this.layout = a.layout();
        this.strides = BandCholesky.strides(unknowns(0), unknowns(1), unknowns(2));
        this.size = unknowns(0) * unknowns(1) * unknowns(2);
        this.band = strides[0] + strides[1] + strides[2];
        BandCholesky matrix = assemble(a.isSingular());
        if (!matrix.factor()) {
            // Robin faces with a tiny α can leave the matrix singular to rounding.
            matrix = assemble(true);
            if (!matrix.factor()) {
                throw new IllegalArgumentException(
                        "the matrix is singular to rounding: β or the cell widths span too wide a range");
            }
        }
        this.factors = matrix;
    }

    private int unknowns(int axis) {
        return layout.end(axis) - layout.first(axis);
    }

    /** The number of an unknown, or −1. */
    private int number(int i, int j, int k) {
        if (i < layout.first(0) || i >= layout.end(0) || layout.isFixed(j, k)) {
            return -1;
        }
        return (i - layout.first(0)) * strides[0]
                + (j - layout.first(1)) * strides[1]
                + (k - layout.first(2)) * strides[2];
    }

    /** Anchoring the stiffest node picks, for a balanced load, the solution that is zero there. */
    private BandCholesky assemble(boolean anchored) {
        BandCholesky matrix = new BandCholesky(size, band);
        double[] row = layout.row();
        double stiffest = 0;
        int anchor = 0;
        for (int neighbour = 0; neighbour < RowStencil.SIZE; neighbour++) {
            Rows.Writer entries = a.entries(neighbour).open();
            for (int k = layout.first(2); k < layout.end(2); k++) {
                for (int j = layout.first(1); j < layout.end(1); j++) {
                    entries.write(j, k, row, 0);
                    for (int i = layout.first(0); i < layout.end(0); i++) {
                        int own = number(i, j, k);
                        int other = number(
                                i + Neighbours.step(neighbour, 0),
                                j + Neighbours.step(neighbour, 1),
                                k + Neighbours.step(neighbour, 2));
                        if (other >= 0 && other <= own) {
                            matrix.add(own, other, row[i]);
                        }
                        if (other == own && row[i] > stiffest) {
                            stiffest = row[i];
                            anchor = own;
                        }
                    }
                }
            }
        }
        if (anchored) {
            matrix.add(anchor, anchor, stiffest);
        }
        return matrix;
    }

    /** Sets the unknowns of u to A⁻¹f, as if the fixed nodes were zero. */
    void solve(Rows f, double[] u) {
        double[] b = new double[size];
        a.sweeps().run(layout, layout.reading(f, (j, k, row, sums) -> {
            for (int i = layout.first(0); i < layout.end(0); i++) {
                b[number(i, j, k)] = row[i];
            }
        }));
        factors.solve(b);
        a.sweeps().run(layout, sums -> (j, k) -> {
            for (int i = layout.first(0); i < layout.end(0); i++) {
                u[layout.at(j, k) + i] = b[number(i, j, k)];
            }
        });
    }
}
