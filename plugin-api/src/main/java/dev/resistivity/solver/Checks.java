package dev.resistivity.solver;

import static dev.resistivity.solver.internal.Arguments.require;

/** Checks the parts of a problem that are given as numbers. Functions are checked where a solver samples them. */
final class Checks {
    private Checks() {}

    static void coefficient(Coefficient beta, Grid grid) {
        if (beta instanceof Coefficient.Scalar scalar) {
            field("β", scalar.field(), grid.cellCount(), Double.MIN_VALUE);
        } else if (beta instanceof Coefficient.Tensor tensor) {
            double[] t = tensor.cells();
            require(t.length == 6L * grid.cellCount(), "a tensor β needs six values per cell");
            for (int at = 0; at < t.length; at += 6) {
                if (!isPositiveDefinite(t, at)) {
                    throw new IllegalArgumentException("β is not positive definite in cell " + at / 6);
                }
            }
        }
    }

    /** By the pivots of LDLᵀ, which stay accurate where the determinant would cancel. */
    private static boolean isPositiveDefinite(double[] t, int at) {
        double xx = t[at];
        double yy = t[at + 1] - t[at + 3] * t[at + 3] / xx;
        double yz = t[at + 5] - t[at + 3] * t[at + 4] / xx;
        double zz = t[at + 2] - t[at + 4] * t[at + 4] / xx - yz * yz / yy;
        return xx > 0 && yy > 0 && zz > 0 && Double.isFinite(xx + yy + zz);
    }

    static void boundary(Face face, Boundary boundary, Grid grid) {
        int cells = grid.cellCount() / grid.cells(face.axis());
        if (boundary instanceof Boundary.Dirichlet dirichlet) {
            field("g on " + face, dirichlet.g(), cells, -Double.MAX_VALUE);
        } else if (boundary instanceof Boundary.Neumann neumann) {
            field("g on " + face, neumann.g(), cells, -Double.MAX_VALUE);
        } else if (boundary instanceof Boundary.Robin robin) {
            field("α on " + face, robin.alpha(), cells, 0);
            field("g on " + face, robin.g(), cells, -Double.MAX_VALUE);
        }
    }

    static void load(int index, Load load, Grid grid) {
        if (load instanceof Load.Density density) {
            field("load " + index, density.f(), grid.cellCount(), -Double.MAX_VALUE);
        } else if (load instanceof Load.Nodal nodal) {
            int count = grid.nodeCount();
            for (int node : nodal.nodes()) {
                if (node < 0 || node >= count) {
                    throw new IllegalArgumentException("load " + index + " names node " + node + " of " + count);
                }
            }
            values("load " + index, nodal.values(), -Double.MAX_VALUE);
        }
    }

    private static void field(String name, Field field, int cells, double least) {
        if (field instanceof Field.Constant constant) {
            values(name, new double[] {constant.value()}, least);
        } else if (field instanceof Field.Cells given) {
            require(given.values().length == cells, name + " needs " + cells + " values, not " + given.values().length);
            values(name, given.values(), least);
        }
    }

    private static void values(String name, double[] values, double least) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= least && values[i] <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException(name + " cannot be " + values[i] + " (entry " + i + ")");
            }
        }
    }
}
