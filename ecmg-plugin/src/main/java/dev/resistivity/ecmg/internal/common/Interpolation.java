package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** A sparse matrix between the nodes of two axes. Each row reads a run of neighbouring columns. Immutable. */
public final class Interpolation {
    private final int columns;
    private final int[] first;
    private final double[][] weights;

    private Interpolation(int columns, int[] first, double[][] weights) {
        this.columns = columns;
        this.first = first;
        this.weights = weights;
    }

    /** Linear interpolation from the nodes {@code from} to the positions {@code to}; injection where they meet. */
    public static Interpolation linear(double[] from, double[] to) {
        return lagrange(from, to, 1);
    }

    /** The same between two grids, one per axis. */
    public static Interpolation[] linear(Grid from, Grid to) {
        Interpolation[] axes = new Interpolation[3];
        Arrays.setAll(axes, axis -> linear(from.coordinates(axis), to.coordinates(axis)));
        return axes;
    }

    /** Quadratic interpolation within each pair of cells of {@code from}, which must have an even number. */
    public static Interpolation quadratic(double[] from, double[] to) {
        return lagrange(from, to, 2);
    }

    private static Interpolation lagrange(double[] from, double[] to, int degree) {
        int[] first = new int[to.length];
        double[][] weights = new double[to.length][];
        for (int row = 0; row < to.length; row++) {
            int found = Arrays.binarySearch(from, to[row]);
            if (found >= 0) {
                first[row] = found;
                weights[row] = new double[] {1};
                continue;
            }
            int start = Math.min(Math.max(-found - 2, 0), from.length - 2) / degree * degree;
            first[row] = start;
            weights[row] = new double[degree + 1];
            for (int a = 0; a <= degree; a++) {
                double weight = 1;
                for (int b = 0; b <= degree; b++) {
                    weight *= a == b ? 1 : (to[row] - from[start + b]) / (from[start + a] - from[start + b]);
                }
                weights[row][a] = weight;
            }
        }
        return new Interpolation(from.length, first, weights);
    }

    public Interpolation transposed() {
        int[] low = new int[columns];
        int[] high = new int[columns];
        Arrays.fill(low, rows() - 1);
        for (int row = 0; row < rows(); row++) {
            for (int column = first[row]; column < end(row); column++) {
                low[column] = Math.min(low[column], row);
                high[column] = Math.max(high[column], row + 1);
            }
        }
        double[][] flipped = new double[columns][];
        for (int column = 0; column < columns; column++) {
            flipped[column] = new double[Math.max(high[column] - low[column], 0)];
            for (int row = low[column]; row < high[column]; row++) {
                flipped[column][row - low[column]] = weight(row, column);
            }
        }
        return new Interpolation(rows(), low, flipped);
    }

    public int rows() {
        return first.length;
    }

    public int columns() {
        return columns;
    }

    /** The first column that a row reads. */
    public int first(int row) {
        return first[row];
    }

    /** One past the last column that a row reads. */
    public int end(int row) {
        return first[row] + weights[row].length;
    }

    /** Any entry; 0 outside the row's run. */
    public double weight(int row, int column) {
        return column >= first[row] && column < end(row) ? weights[row][column - first[row]] : 0;
    }
}
