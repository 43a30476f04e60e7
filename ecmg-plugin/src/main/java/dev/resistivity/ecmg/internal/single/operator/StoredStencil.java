package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Arrays;

/** Any stencil, as one vector for the centre and one for each later neighbour. Symmetry gives the earlier ones. */
final class StoredStencil implements RowStencil {
    static final int VECTORS = SIZE - CENTRE;

    private final RowLayout layout;

    /** By neighbour: the vector that holds its entries, and how far from the node's own place. */
    private final double[][] vectors = new double[SIZE][];

    private final int[] shifts = new int[SIZE];

    /** A zero matrix. */
    StoredStencil(RowLayout layout, Sweeps sweeps) {
        this.layout = layout;
        double[][] later = sweeps.vectors(layout, VECTORS);
        for (int neighbour = 0; neighbour < SIZE; neighbour++) {
            vectors[neighbour] = later[Math.abs(neighbour - CENTRE)];
            shifts[neighbour] = neighbour < CENTRE ? distance(neighbour) : 0;
        }
    }

    static StoredStencil of(Problem problem, RowLayout layout, Sweeps sweeps) {
        StoredStencil stencil = new StoredStencil(layout, sweeps);
        sweeps.slabs(layout.whole(), (from, to) -> stencil.assemble(problem, from, to));
        return stencil;
    }

    private void assemble(Problem problem, int from, int to) {
        Grid grid = problem.grid();
        CellMatrix cell = new CellMatrix(grid, problem.element());
        Coefficient beta = problem.beta();
        Medium.Scalars scalars = new Medium.Scalars(
                beta instanceof Coefficient.Scalar scalar ? scalar.field() : new Field.Constant(1), grid);
        for (int k = Math.max(from - 1, 0); k < Math.min(to, grid.cells(2)); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                double[] row = scalars.row(j, k);
                for (int i = 0; i < row.length; i++) {
                    if (beta instanceof Coefficient.Tensor tensor) {
                        cell.set(i, j, k, tensor.cells(), 6 * grid.cell(i, j, k));
                    } else {
                        cell.set(i, j, k, row[i]);
                    }
                    add(cell, layout.at(j, k) + i, k < from ? 4 : 0, k + 1 < to ? 8 : 4);
                }
            }
        }
    }

    /** Adds the rows of some of a cell's corners. */
    private void add(CellMatrix cell, int at, int firstCorner, int endCorner) {
        for (int a = firstCorner; a < endCorner; a++) {
            int node = at + Neighbours.corner(a, layout.width(), layout.planeStride());
            for (int b = a; b < 8; b++) {
                vectors[Neighbours.between(a, b)][node] += cell.entry(a, b);
            }
        }
    }

    /** The entries for the centre or a later neighbour, to be filled. */
    double[] vector(int neighbour) {
        return vectors[neighbour];
    }

    private int distance(int neighbour) {
        return Neighbours.offset(neighbour, layout.width(), layout.planeStride());
    }

    @Override
    public Rows times(double[] u) {
        return () -> (j, k, out, at) -> {
            int row = layout.at(j, k);
            Arrays.fill(out, at, at + layout.width(), 0);
            for (int n = 1; n < SIZE; n += 3) {
                KERNELS.tridiagonal(
                        layout.width(),
                        out,
                        at,
                        vectors[n - 1],
                        row + shifts[n - 1],
                        vectors[n],
                        row + shifts[n],
                        vectors[n + 1],
                        row + shifts[n + 1],
                        u,
                        row + distance(n));
            }
        };
    }

    @Override
    public Rows entries(int neighbour) {
        return () -> (j, k, out, at) ->
                System.arraycopy(vectors[neighbour], layout.at(j, k) + shifts[neighbour], out, at, layout.width());
    }

    /** The sums of the entries' sizes. */
    @Override
    public Rows majorant() {
        return () -> (j, k, out, at) -> {
            Arrays.fill(out, at, at + layout.width(), 0);
            for (int n = 0; n < SIZE; n++) {
                int from = layout.at(j, k) + shifts[n];
                for (int i = 0; i < layout.width(); i++) {
                    out[at + i] += Math.abs(vectors[n][from + i]);
                }
            }
        };
    }
}
