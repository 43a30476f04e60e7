package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Optional;

/** Reads a problem's coefficients. A function is sampled once per cell, at its centre. */
public final class Medium {
    private Medium() {}

    /** A scalar β by rows of cells, for one thread. */
    public static final class Scalars {
        private final CellSampler sampler;
        private final Grid grid;
        private final double[] values;

        public Scalars(Field field, Grid grid) {
            this.sampler = CellSampler.of(field, grid, 0.5);
            this.grid = grid;
            this.values = new double[grid.cells(0)];
        }

        /** Valid until the next call. */
        public double[] row(int j, int k) {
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
    public static Optional<double[]> alpha(Problem problem, FaceGrid surface) {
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
            int[] c = surface.behind(n);
            if (beta instanceof Coefficient.Tensor tensor) {
                alpha[n] = rate * tensor.cells()[6 * grid.cell(c[0], c[1], c[2]) + normal];
            } else {
                row = normal == 0 || c[0] == 0 ? scalars.row(c[1], c[2]) : row;
                alpha[n] = rate * row[c[0]];
            }
        }
        return alpha;
    }

    /** What a length along each axis counts for: 1/√βᵢᵢ over that of x, as a geometric mean over some cells. */
    public static double[] metric(Coefficient beta) {
        double[] logs = new double[3];
        if (beta instanceof Coefficient.Tensor tensor) {
            int cells = tensor.cells().length / 6;
            int samples = Math.min(cells, 997);
            for (int s = 0; s < samples; s++) {
                int at = 6 * (int) ((long) s * cells / samples);
                logs[1] += Math.log(tensor.cells()[at] / tensor.cells()[at + 1]) / (2 * samples);
                logs[2] += Math.log(tensor.cells()[at] / tensor.cells()[at + 2]) / (2 * samples);
            }
        }
        return new double[] {1, Math.exp(logs[1]), Math.exp(logs[2])};
    }

    /** The g of a Neumann or Robin face; zero on any other. */
    public static Field flux(Boundary face) {
        return face instanceof Boundary.Neumann neumann
                ? neumann.g()
                : face instanceof Boundary.Robin robin ? robin.g() : Field.ZERO;
    }
}
