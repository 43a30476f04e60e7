package dev.resistivity.solver.testkit;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The right answers to a small problem with nodal loads and absorbing faces: the textbook's quadrature in each cell,
 * and Gaussian elimination. It shares nothing with any solver.
 */
final class Reference {
    private static final int[][] TENSOR_ENTRY = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};

    private final Problem problem;
    private final Grid grid;
    private final double[][][] cellMatrices;
    private final double[][] fields;

    Reference(Problem problem) {
        this.problem = problem;
        grid = problem.grid();
        cellMatrices = new double[grid.cellCount()][][];
        Arrays.setAll(cellMatrices, this::cellMatrix);
        fields = new double[problem.loads().size()][];
        Arrays.setAll(fields, this::loadVector);
        eliminate();
    }

    double[] field(int load) {
        return fields[load];
    }

    double[] values(Pairs pairs) {
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            double[] f = loadVector(pairs.receiver(pair));
            for (int n = 0; n < f.length; n++) {
                values[pair] += f[n] * fields[pairs.source(pair)][n];
            }
        }
        return values;
    }

    /** u_sourceᵀ K u_receiver in one cell. */
    double product(int cell, int source, int receiver) {
        double sum = 0;
        for (int a = 0; a < 8; a++) {
            for (int b = 0; b < 8; b++) {
                sum += fields[source][node(cell, a)] * cellMatrices[cell][a][b] * fields[receiver][node(cell, b)];
            }
        }
        return sum;
    }

    private double[] loadVector(int load) {
        Load.Nodal nodal = (Load.Nodal) problem.loads().get(load);
        double[] f = new double[grid.nodeCount()];
        for (int n = 0; n < nodal.nodes().length; n++) {
            f[nodal.nodes()[n]] += nodal.values()[n];
        }
        return f;
    }

    private int[] position(int cell) {
        return new int[] {
            cell % grid.cells(0), cell / grid.cells(0) % grid.cells(1), cell / grid.cells(0) / grid.cells(1)
        };
    }

    private int node(int cell, int corner) {
        int[] at = position(cell);
        return grid.node(at[0] + (corner & 1), at[1] + (corner >> 1 & 1), at[2] + (corner >> 2));
    }

    private double beta(int cell, int row, int column) {
        if (problem.beta() instanceof Coefficient.Tensor tensor) {
            return tensor.cells()[6 * cell + TENSOR_ENTRY[row][column]];
        }
        if (row != column) {
            return 0;
        }
        Field scalar = ((Coefficient.Scalar) problem.beta()).field();
        return scalar instanceof Field.Constant constant ? constant.value() : ((Field.Cells) scalar).values()[cell];
    }

    private double[][] cellMatrix(int cell) {
        int[] at = position(cell);
        double[] h = new double[3];
        Arrays.setAll(h, axis -> grid.width(axis, at[axis]));
        double weight = h[0] * h[1] * h[2] / 8;
        double[][] matrix = new double[8][8];
        for (int point = 0; point < 8; point++) {
            // Points at ½ ± √(¼ − m) give the element's mass matrix.
            double[] t = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                double offset = Math.sqrt(0.25 - problem.element().massAt(h[axis]));
                t[axis] = (point >> axis & 1) == 0 ? 0.5 - offset : 0.5 + offset;
            }
            double[][] gradients = new double[8][];
            Arrays.setAll(gradients, corner -> gradient(corner, t, h, at));
            for (int entry = 0; entry < 9; entry++) {
                int row = entry / 3;
                int column = entry % 3;
                double beta = beta(cell, row, column);
                if (beta != 0) {
                    addOuter(matrix, weight * beta, c -> gradients[c][row], c -> gradients[c][column]);
                }
            }
            for (Face face : Face.values()) {
                int axis = face.axis();
                if (problem.boundary(face) instanceof Boundary.Absorbing absorbing
                        && at[axis] == (face.isHigh() ? grid.cells(axis) - 1 : 0)) {
                    double[] onFace = t.clone();
                    onFace[axis] = face.isHigh() ? 1 : 0;
                    double alpha = absorbing.rate() * beta(cell, axis, axis);
                    addOuter(matrix, alpha * weight / h[axis], c -> shape(c, onFace), c -> shape(c, onFace));
                }
            }
        }
        return matrix;
    }

    private static void addOuter(
            double[][] matrix, double factor, IntToDoubleFunction left, IntToDoubleFunction right) {
        double[] row = new double[8];
        Arrays.setAll(row, right);
        for (int a = 0; a < 8; a++) {
            double scale = factor * left.applyAsDouble(a);
            for (int b = 0; b < 8; b++) {
                matrix[a][b] += scale * row[b];
            }
        }
    }

    private static double shape(int corner, double[] t) {
        double value = 1;
        for (int axis = 0; axis < 3; axis++) {
            value *= (corner >> axis & 1) == 0 ? 1 - t[axis] : t[axis];
        }
        return value;
    }

    /** A shape function is linear along each axis, so a difference across the cell is its derivative. */
    private double[] gradient(int corner, double[] t, double[] h, int[] at) {
        double[] gradient = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] moved = t.clone();
            moved[axis] += 1;
            gradient[axis] = (shape(corner, moved) - shape(corner, t)) / h[axis];
        }
        for (int axis = 0; axis < 2; axis++) {
            gradient[axis] -= grid.slope(axis, at[0], at[1]) * gradient[2];
        }
        return gradient;
    }

    /** Turns the load vectors into solutions. Row n holds the matrix from its diagonal to the edge of the band. */
    private void eliminate() {
        int size = grid.nodeCount();
        int band = grid.node(1, 1, 1);
        double[][] rows = new double[size][band + 1];
        for (int cell = 0; cell < cellMatrices.length; cell++) {
            for (int a = 0; a < 8; a++) {
                for (int b = a; b < 8; b++) {
                    rows[node(cell, a)][node(cell, b) - node(cell, a)] += cellMatrices[cell][a][b];
                }
            }
        }
        double[] aligned = new double[band]; // The compiler vectorises a loop only over equal indices.
        for (int n = 0; n < size; n++) {
            for (int below = 1; below <= band && n + below < size; below++) {
                double factor = rows[n][below] / rows[n][0];
                double[] row = rows[n + below];
                int length = band + 1 - below;
                System.arraycopy(rows[n], below, aligned, 0, length);
                for (int right = 0; right < length; right++) {
                    row[right] -= factor * aligned[right];
                }
                for (double[] u : fields) {
                    u[n + below] -= factor * u[n];
                }
            }
        }
        for (double[] u : fields) {
            for (int n = size - 1; n >= 0; n--) {
                for (int right = 1; right <= band && n + right < size; right++) {
                    u[n] -= rows[n][right] * u[n + right];
                }
                u[n] /= rows[n][0];
            }
        }
    }
}
