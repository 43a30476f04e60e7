package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The two-dimensional grid of a face. Its axes are a and b, a being the lower, and a runs fastest in arrays. */
public record FaceGrid(Grid grid, Face face) {
    public int axisA() {
        return face.axis() == 0 ? 1 : 0;
    }

    public int axisB() {
        return face.axis() == 2 ? 1 : 2;
    }

    public int cellsA() {
        return grid.cells(axisA());
    }

    public int cellsB() {
        return grid.cells(axisB());
    }

    /** The index of the face's nodes along its normal. */
    public int depth() {
        return face.isHigh() ? grid.cells(face.axis()) : 0;
    }

    /** The index along the normal of the row of nodes (j, k), for a face that is not normal to x. */
    public int depthOf(int j, int k) {
        return face.axis() == 1 ? j : k;
    }

    /** The index along b of the row of nodes (j, k). */
    public int lineOf(int j, int k) {
        return face.axis() == 2 ? j : k;
    }

    /** The indices of the grid's cell behind one of the face's. */
    public int[] behind(int cell) {
        int[] indices = new int[3];
        indices[face.axis()] = Math.max(depth() - 1, 0);
        indices[axisA()] = cell % cellsA();
        indices[axisB()] = cell / cellsA();
        return indices;
    }

    /** A field at the same fractions of each cell's widths, times the cell's area over its area before any shift. */
    public double[] perUnshiftedArea(Field field, double alongA, double alongB) {
        double[] values = new double[cellsA() * cellsB()];
        if (field instanceof Field.Constant constant) {
            Arrays.fill(values, constant.value());
        } else if (field instanceof Field.Cells given) {
            System.arraycopy(given.values(), 0, values, 0, values.length);
        } else {
            sample((Field.Function) field, alongA, alongB, cellsA(), values);
        }
        if (grid.isShifted() && face.axis() == 2) {
            for (int n = 0; n < values.length; n++) {
                double alongX = grid.slope(0, n % cellsA(), n / cellsA());
                double alongY = grid.slope(1, n % cellsA(), n / cellsA());
                values[n] *= Math.sqrt(1 + alongX * alongX + alongY * alongY);
            }
        }
        return values;
    }

    /** A field at the nodes. Of cell values, a node takes the mean of those that touch it. */
    public double[] atNodes(Field field) {
        int nodesA = cellsA() + 1;
        double[] values = new double[nodesA * (cellsB() + 1)];
        if (field instanceof Field.Constant constant) {
            Arrays.fill(values, constant.value());
        } else if (field instanceof Field.Cells given) {
            for (int n = 0; n < values.length; n++) {
                for (int corner = 0; corner < 4; corner++) {
                    int a = Math.min(Math.max(n % nodesA - corner % 2, 0), cellsA() - 1);
                    int b = Math.min(Math.max(n / nodesA - corner / 2, 0), cellsB() - 1);
                    values[n] += given.values()[a + cellsA() * b] / 4;
                }
            }
        } else {
            sample((Field.Function) field, 0, 0, nodesA, values);
        }
        return values;
    }

    private void sample(Field.Function function, double alongA, double alongB, int countA, double[] values) {
        int countB = values.length / countA;
        if (function instanceof Field.Separable separable && !grid.isShifted()) {
            for (Field.Separable.Term term : separable.terms()) {
                DoubleUnaryOperator[] factors = {term.x(), term.y(), term.z()};
                double normal = factors[face.axis()].applyAsDouble(grid.coordinate(face.axis(), depth()));
                double[] line = new double[countA];
                for (int a = 0; a < countA; a++) {
                    line[a] = normal * factors[axisA()].applyAsDouble(Places.at(grid, axisA(), a + alongA));
                }
                for (int b = 0; b < countB; b++) {
                    double factor = factors[axisB()].applyAsDouble(Places.at(grid, axisB(), b + alongB));
                    addLine(factor, line, values, b * countA);
                }
            }
            return;
        }
        double[] index = new double[3];
        index[face.axis()] = depth();
        for (int n = 0; n < values.length; n++) {
            int b = n / countA;
            index[axisA()] = n - b * countA + alongA;
            index[axisB()] = b + alongB;
            values[n] = Places.sample(function, grid, index[0], index[1], index[2]);
        }
    }

    public static void addLine(double weight, double[] line, double[] values, int at) {
        for (int a = 0; a < line.length; a++) {
            values[at + a] += weight * line[a];
        }
    }
}
