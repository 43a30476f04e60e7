package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** A sparse matrix between the nodes of two axes. Each row reads a run of neighbouring columns, from its first on. */
public record Interpolation(int columns, int[] firsts, double[][] weights) {
    /** {@link #lagrange} between two grids, one per axis. */
    public static Interpolation[] between(Grid from, Grid to, int degree) {
        Interpolation[] axes = new Interpolation[3];
        Arrays.setAll(axes, axis -> lagrange(from.coordinates(axis), to.coordinates(axis), degree));
        return axes;
    }

    /**
     * From the nodes {@code from} to the positions {@code to}; injection where they meet. Degree 1 is linear. Degree 2
     * is quadratic within each pair of cells, of which there must be an even number.
     */
    public static Interpolation lagrange(double[] from, double[] to, int degree) {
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
            for (int column = firsts[row]; column < end(row); column++) {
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
        return firsts.length;
    }

    /** The first column that a row reads. */
    public int first(int row) {
        return firsts[row];
    }

    /** One past the last column that a row reads. */
    public int end(int row) {
        return firsts[row] + weights[row].length;
    }

    /** Any entry; 0 outside the row's run. */
    public double weight(int row, int column) {
        return column >= firsts[row] && column < end(row) ? weights[row][column - firsts[row]] : 0;
    }

    /** The weight of a row's first, second or later column. */
    public double term(int row, int term) {
        return weight(row, firsts[row] + term);
    }
}
