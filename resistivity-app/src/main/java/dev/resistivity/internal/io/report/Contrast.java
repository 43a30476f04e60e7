package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.solver.Grid;

/** How much each plane of cells under a survey differs from a layered earth, so that slices can cut what matters. */
final class Contrast {
    private final Grid grid;

    /** For each axis and plane, the area integral of |v − v₀| / (|v| + |v₀|), where v₀ is at the layer's corner. */
    private final double[][] scores;

    /** Looks within a margin of the box, which is in the grid's coordinates, and down to a depth. */
    Contrast(Grid grid, double[] values, Bounds box, double margin, double depth) {
        this.grid = grid;
        scores = new double[][] {new double[grid.cells(0)], new double[grid.cells(1)], new double[grid.cells(2)]};
        double top = grid.coordinate(2, grid.cells(2));
        double[] dx = widths(0, box.low().x() - margin, box.high().x() + margin);
        double[] dy = widths(1, box.low().y() - margin, box.high().y() + margin);
        double[] dz = widths(2, top - depth, top);
        for (int k = 0; k < dz.length; k++) {
            for (int j = 0; j < dy.length; j++) {
                if (dy[j] > 0 && dz[k] > 0) {
                    double sum = row(values, grid.cell(0, j, k), values[grid.cell(0, 0, k)], dx, dy[j] * dz[k]);
                    scores[1][j] += sum * dz[k];
                    scores[2][k] += sum * dy[j];
                }
            }
        }
    }

    private double row(double[] values, int first, double corner, double[] dx, double area) {
        double sum = 0;
        for (int i = 0; i < dx.length; i++) {
            double value = values[first + i];
            if (value != corner && dx[i] > 0) {
                double contrast = Math.abs(value - corner) / (Math.abs(value) + Math.abs(corner));
                if (contrast > 1e-6) {
                    scores[0][i] += contrast * area;
                    sum += contrast * dx[i];
                }
            }
        }
        return sum;
    }

    /** The cells' widths, or 0 for those whose centres lie outside the range. */
    private double[] widths(int axis, double from, double to) {
        double[] widths = new double[grid.cells(axis)];
        for (int i = 0; i < widths.length; i++) {
            double centre = grid.coordinate(axis, i) + grid.width(axis, i) / 2;
            widths[i] = centre >= from && centre <= to ? grid.width(axis, i) : 0;
        }
        return widths;
    }

    /** The coordinate amid the planes that stand out most, or the fallback if the earth is layered. */
    double strongest(int axis, double fallback) {
        double[] score = scores[axis];
        int best = 0;
        for (int i = 0; i < score.length; i++) {
            best = score[i] > score[best] ? i : best;
        }
        if (score[best] == 0) {
            return fallback;
        }
        int first = best;
        int last = best;
        while (first > 0 && score[first - 1] > 0.9 * score[best]) {
            first--;
        }
        while (last + 1 < score.length && score[last + 1] > 0.9 * score[best]) {
            last++;
        }
        return (grid.coordinate(axis, first) + grid.coordinate(axis, last + 1)) / 2;
    }
}
