package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.BandCholesky;
import dev.resistivity.ecmg.internal.common.Neighbours;

/** A stencil factored in doubles, with its longest axis numbered last to keep the band narrow. */
final class DirectSolver {
    private final Lattice lattice;
    private final int[] nodes;
    private final BandCholesky factor;

    DirectSolver(Stencil stencil) {
        lattice = stencil.lattice();
        int[] strides = BandCholesky.strides(lattice.nx(), lattice.ny(), lattice.nz());
        nodes = new int[lattice.plane() * lattice.nz()];
        factor = new BandCholesky(nodes.length, strides[0] + strides[1] + strides[2]);
        for (int n = 0; n < nodes.length; n++) {
            int row = strides[0] * (n % lattice.nx())
                    + strides[1] * (n / lattice.nx() % lattice.ny())
                    + strides[2] * (n / lattice.plane());
            nodes[row] = lattice.margin() + n;
            int at = Stencil.at(nodes[row]);
            factor.add(row, row, stencil.entries()[at + Stencil.ROW_SUM]);
            for (int slot = 0; slot < Stencil.COUPLINGS; slot++) {
                double coupling = stencil.entries()[at + slot];
                if (coupling != 0) {
                    int column = row;
                    for (int axis = 0; axis < 3; axis++) {
                        column += strides[axis] * Neighbours.step(slot, axis);
                    }
                    factor.add(Math.max(row, column), Math.min(row, column), coupling);
                    factor.add(row, row, -coupling);
                    factor.add(column, column, -coupling);
                }
            }
        }
        if (!factor.factor()) {
            throw new IllegalArgumentException("the matrix is not positive definite at working precision");
        }
    }

    /** Multiplications to factor a stencil on this lattice. */
    static double cost(Lattice lattice) {
        int[] strides = BandCholesky.strides(lattice.nx(), lattice.ny(), lattice.nz());
        double band = strides[0] + strides[1] + strides[2];
        return band * band / 2 * lattice.plane() * lattice.nz();
    }

    /** x = A⁻¹b; returns b·x. */
    double[] solve(float[] b, float[] x) {
        double[] dot = new double[lattice.lanes()];
        double[] column = new double[nodes.length];
        for (int l = 0; l < dot.length; l++) {
            for (int row = 0; row < nodes.length; row++) {
                column[row] = b[lattice.at(nodes[row]) + l];
            }
            factor.solve(column);
            for (int row = 0; row < nodes.length; row++) {
                int at = lattice.at(nodes[row]) + l;
                x[at] = (float) column[row];
                dot[l] += b[at] * column[row];
            }
        }
        return dot;
    }
}
