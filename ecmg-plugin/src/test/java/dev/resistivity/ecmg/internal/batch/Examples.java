package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Lopsided problems, random vectors, and the same matrices in doubles. */
final class Examples {
    static final Workers SERIAL = new Workers(1);

    private static final double ABSORPTION = 0.2;

    private Examples() {}

    /** Cells between 0.6 and 1.6 wide, under a rough top. */
    static Grid grid(int... cells) {
        Random random = new Random(1);
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            axes[axis] = new double[cells[axis] + 1];
            for (int i = 0; i < cells[axis]; i++) {
                axes[axis][i + 1] = axes[axis][i] + random.nextDouble(0.6, 1.6);
            }
        }
        return Grid.of(axes[0], axes[1], axes[2])
                .shifted(random.doubles(axes[0].length * (long) axes[1].length, 0, 0.3)
                        .toArray());
    }

    /** A tilted tensor, times the contrast in one octant, with unit loads on the top of the base grid. */
    static Problem problem(Grid base, int halvings, double contrast, int loads) {
        return divided(base, 1 << halvings, contrast, loads);
    }

    /** The same with each of the base grid's cells in so many parts along each axis. */
    static Problem divided(Grid base, int parts, double contrast, int loads) {
        Grid grid = Integer.bitCount(parts) == 1 ? base : level(base, parts);
        while (grid.cells(0) < parts * base.cells(0)) {
            grid = grid.halved();
        }
        double[] tensor = {1, 1.5, 0.7, 0.3, -0.2, 0.1};
        double[] beta = new double[6 * grid.cellCount()];
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            boolean inside = (cell % grid.cells(0)) / parts >= base.cells(0) / 2
                    && (cell / grid.cells(0) % grid.cells(1)) / parts >= base.cells(1) / 2
                    && (cell / grid.cells(0) / grid.cells(1)) / parts < base.cells(2) / 2;
            for (int t = 0; t < 6; t++) {
                beta[6 * cell + t] = tensor[t] * (inside ? contrast : 1);
            }
        }
        List<Load> poles = new ArrayList<>();
        for (int load = 0; load < loads; load++) {
            int node = grid.node((load % base.nodes(0)) * parts, (load / base.nodes(0)) * parts, grid.cells(2));
            poles.add(new Load.Nodal(new int[] {node}, new double[] {1}));
        }
        Map<Face, Boundary> faces = Map.of(Face.Z_LOW, new Boundary.Absorbing(ABSORPTION));
        return new Problem(grid, new Coefficient.Tensor(beta), Element.BLENDED, faces, poles);
    }

    private static Grid level(Grid base, int parts) {
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] lines = base.coordinates(axis);
            axes[axis] = new double[parts * base.cells(axis) + 1];
            Arrays.setAll(
                    axes[axis],
                    i -> ((parts - i % parts) * lines[i / parts] + i % parts * lines[(i + parts - 1) / parts]) / parts);
        }
        return Grid.of(axes[0], axes[1], axes[2]);
    }

    /** The matrix of a {@link #problem}, summed from whole cell matrices. */
    static DMatrixSparseCSC exactMatrix(Problem problem) {
        Grid grid = problem.grid();
        double[] beta = ((Coefficient.Tensor) problem.beta()).cells();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(grid.nodeCount(), grid.nodeCount(), 64);
        CellMatrix matrix = new CellMatrix(grid, problem.element());
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            int i = cell % grid.cells(0);
            int j = cell / grid.cells(0) % grid.cells(1);
            int k = cell / grid.cells(0) / grid.cells(1);
            matrix.set(i, j, k, beta, 6 * cell);
            double face = ABSORPTION * beta[6 * cell + 2] * grid.width(0, i) * grid.width(1, j) / 144;
            for (int ab = 0; ab < 64; ab++) {
                int a = ab / 8;
                int b = ab % 8;
                double robin = k == 0 && a < 4 && b < 4 ? face * Math.pow(5, 2 - Integer.bitCount(a ^ b)) : 0;
                entries.addItem(
                        grid.node(i + (a & 1), j + (a >> 1 & 1), k + (a >> 2)),
                        grid.node(i + (b & 1), j + (b >> 1 & 1), k + (b >> 2)),
                        matrix.entry(a, b) + robin);
            }
        }
        DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(sparse, null);
        sparse.sortIndices(null);
        return sparse;
    }

    static Stencil assembled(Problem problem, int lanes) {
        Stencil stencil = Stencil.zero(Lattice.of(problem.grid(), lanes));
        Assembly.assemble(problem, stencil, SERIAL);
        return stencil;
    }

    static float[] random(Lattice lattice, int seed) {
        Random random = new Random(seed);
        float[] vector = lattice.newVector();
        for (int v = lattice.at(lattice.margin()); v < lattice.at(lattice.node(0, 0, lattice.nz())); v++) {
            vector[v] = random.nextFloat(-1, 1);
        }
        return vector;
    }

    /** One lane's values in the grid's order. */
    static double[] lane(Lattice lattice, float[] vector, int lane) {
        double[] values = new double[lattice.plane() * lattice.nz()];
        Arrays.setAll(values, n -> vector[lattice.at(lattice.margin() + n) + lane]);
        return values;
    }

    static double dot(float[] x, float[] y) {
        double sum = 0;
        for (int v = 0; v < x.length; v++) {
            sum += (double) x[v] * y[v];
        }
        return sum;
    }
}
