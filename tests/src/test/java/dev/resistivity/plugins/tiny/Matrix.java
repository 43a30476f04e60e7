package dev.resistivity.plugins.tiny;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Arrays;

/** The 27 diagonals of the matrix. A cell adds β (Sx My Mz + Mx Sy Mz + Mx My Sz), of 1D stiffnesses and masses. */
final class Matrix {
    private static final int MAIN = 13;

    private final Problem problem;
    private final Grid grid;
    private final double[][] diagonals;

    Matrix(Problem problem) {
        this.problem = problem;
        grid = problem.grid();
        boolean plainFaces = problem.boundaries().values().stream()
                .allMatch(face -> face instanceof Boundary.Absorbing || face.equals(Boundary.NO_FLUX));
        if (grid.isShifted() || !plainFaces || !(problem.beta() instanceof Coefficient.Scalar beta)) {
            throw new IllegalArgumentException("tiny needs a flat grid, a scalar β, and faces without data");
        }
        diagonals = new double[27][grid.nodeCount()];
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                for (int i = 0; i < grid.cells(0); i++) {
                    add(new int[] {i, j, k}, valueIn(beta.field(), grid.cell(i, j, k)));
                }
            }
        }
    }

    private static double valueIn(Field field, int cell) {
        if (field instanceof Field.Constant constant) {
            return constant.value();
        } else if (field instanceof Field.Cells cells) {
            return cells.values()[cell];
        }
        throw new IllegalArgumentException("tiny takes no functions");
    }

    private void add(int[] cell, double beta) {
        double[] s = new double[3];
        double[] m = new double[3];
        for (int from = 0; from < 8; from++) {
            int node = grid.node(cell[0] + (from & 1), cell[1] + (from >> 1 & 1), cell[2] + (from >> 2));
            for (int to = 0; to < 8; to++) {
                int diagonal = 0;
                for (int axis = 2; axis >= 0; axis--) {
                    int side = from >> axis & 1;
                    int step = (to >> axis & 1) - side;
                    double h = grid.width(axis, cell[axis]);
                    double mass = problem.element().massAt(h);
                    s[axis] = step == 0 ? 1 / h + absorption(axis, cell[axis] + side) : -1 / h;
                    m[axis] = h * (step == 0 ? 0.5 - mass : mass);
                    diagonal = 3 * diagonal + step + 1;
                }
                diagonals[diagonal][node] += beta * (s[0] * m[1] * m[2] + m[0] * s[1] * m[2] + m[0] * m[1] * s[2]);
            }
        }
    }

    private double absorption(int axis, int node) {
        for (Face face : Face.values()) {
            if (face.axis() == axis
                    && node == (face.isHigh() ? grid.cells(axis) : 0)
                    && problem.boundary(face) instanceof Boundary.Absorbing absorbing) {
                return absorbing.rate();
            }
        }
        return 0;
    }

    double[] times(double[] u) {
        double[] product = new double[u.length];
        for (int d = 0; d < 27; d++) {
            int offset = grid.node(d % 3 - 1, d / 3 % 3 - 1, d / 9 - 1);
            double[] diagonal = diagonals[d];
            for (int n = Math.max(-offset, 0); n < u.length - Math.max(offset, 0); n++) {
                product[n] += diagonal[n] * u[n + offset];
            }
        }
        return product;
    }

    double[] overDiagonal(double[] r) {
        double[] z = new double[r.length];
        Arrays.setAll(z, n -> r[n] / diagonals[MAIN][n]);
        return z;
    }
}
