package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.ecmg.internal.single.load.CellSampler;
import dev.resistivity.ecmg.internal.single.load.FaceGrid;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Optional;

/** Reads a problem's coefficients. A function is sampled once per cell, at its centre. */
final class Medium {
    private Medium() {}

    /** A scalar β by rows of cells, for one thread. */
    static final class Scalars {
        private final CellSampler sampler;
        private final Grid grid;
        private final double[] values;

        Scalars(Field field, Grid grid) {
            this.sampler = CellSampler.of(field, grid, 0.5);
            this.grid = grid;
            this.values = new double[grid.cells(0)];
        }

        /** Valid until the next call. */
        double[] row(int j, int k) {
            sampler.fill(j, k, 0.5, 0.5, values);
            for (int i = 0; i < values.length; i++) {
                if (!(values[i] > 0 && values[i] <= Double.MAX_VALUE)) {
                    throw new IllegalArgumentException(
                            "β cannot be " + values[i] + " (cell " + grid.cell(i, j, k) + " of the grid " + grid + ")");
                }
            }
            return values;
        }
    }

    /** α on each cell of a face, per area before any shift; nothing if it is zero throughout. */
    static Optional<double[]> alpha(Problem problem, FaceGrid surface) {
        Boundary boundary = problem.boundary(surface.face());
        if (boundary instanceof Boundary.Absorbing absorbing) {
            return Optional.of(absorption(problem.beta(), surface, absorbing.rate()));
        }
        if (!(boundary instanceof Boundary.Robin robin)) {
            return Optional.empty();
        }
        double[] alpha = surface.perUnshiftedArea(robin.alpha(), 0.5, 0.5);
        boolean zero = true;
        for (double value : alpha) {
            if (!(value >= 0 && value <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException("α on " + surface.face() + " cannot be " + value);
            }
            zero &= value == 0;
        }
        return zero ? Optional.empty() : Optional.of(alpha);
    }

    private static double[] absorption(Coefficient beta, FaceGrid surface, double rate) {
        Grid grid = surface.grid();
        int normal = surface.face().axis();
        double[] alpha = new double[surface.cellsA() * surface.cellsB()];
        Scalars scalars = new Scalars(beta instanceof Coefficient.Scalar scalar ? scalar.field() : Field.ZERO, grid);
        double[] row = {};
        for (int n = 0; n < alpha.length; n++) {
            int a = n % surface.cellsA();
            int b = n / surface.cellsA();
            int i = surface.behind(0, a, b);
            int j = surface.behind(1, a, b);
            int k = surface.behind(2, a, b);
            if (beta instanceof Coefficient.Tensor tensor) {
                alpha[n] = rate * tensor.cells()[6 * grid.cell(i, j, k) + normal];
            } else {
                row = normal == 0 || a == 0 ? scalars.row(j, k) : row;
                alpha[n] = rate * row[i];
            }
        }
        return alpha;
    }

    /** What a length along each axis counts for: 1/√βᵢᵢ, as a geometric mean over some cells. */
    static double[] metric(Coefficient beta) {
        double[] metric = {1, 1, 1};
        if (beta instanceof Coefficient.Tensor tensor) {
            int cells = tensor.cells().length / 6;
            int stride = cells / 4096 | 1;
            for (int axis = 0; axis < 3; axis++) {
                double sum = 0;
                int count = 0;
                for (int cell = 0; cell < cells; cell += stride, count++) {
                    sum += Math.log(tensor.cells()[6 * cell + axis]);
                }
                metric[axis] = Math.exp(-sum / count / 2);
            }
        }
        return metric;
    }
}
