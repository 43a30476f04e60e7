package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.Arrays;
import java.util.Optional;

/** Terrain that is bilinear between the nodes of a lattice, and beyond them keeps the nearest edge's elevation. */
final class ElevationGrid implements Terrain {
    private final double dx;
    private final double dy;
    private final int columns;
    private final int rows;
    private final double[] elevations;
    private final Bounds extent;

    /** The first node is at (west, south). Rows run west to east, and follow each other northwards. */
    ElevationGrid(double west, double south, double dx, double dy, int columns, double[] elevations) {
        this.dx = dx;
        this.dy = dy;
        this.columns = columns;
        this.rows = elevations.length / columns;
        this.elevations = elevations;
        var z = Arrays.stream(elevations).summaryStatistics();
        this.extent = new Bounds(
                new Point(west, south, z.getMin()),
                new Point(west + (columns - 1) * dx, south + (rows - 1) * dy, z.getMax()));
    }

    @Override
    public double elevation(double x, double y) {
        double u = Math.max(0, Math.min(columns - 1, (x - extent.low().x()) / dx));
        double v = Math.max(0, Math.min(rows - 1, (y - extent.low().y()) / dy));
        int j = (int) v;
        double south = inRow(j, u);
        return south + (v - j) * (inRow(Math.min(j + 1, rows - 1), u) - south);
    }

    private double inRow(int row, double u) {
        int i = (int) u;
        double west = elevations[row * columns + i];
        return west + (u - i) * (elevations[row * columns + Math.min(i + 1, columns - 1)] - west);
    }

    @Override
    public Optional<Profile> asProfile() {
        boolean sameRows = true;
        boolean sameColumns = true;
        for (int node = 0; node < elevations.length && (sameRows || sameColumns); node++) {
            sameRows &= elevations[node] == elevations[node % columns];
            sameColumns &= elevations[node] == elevations[node - node % columns];
        }
        if (!sameRows && !sameColumns) {
            return Optional.empty();
        }
        double[] distances = new double[sameRows ? columns : rows];
        double[] heights = new double[distances.length];
        for (int i = 0; i < distances.length; i++) {
            distances[i] = i * (sameRows ? dx : dy);
            heights[i] = elevations[sameRows ? i : i * columns];
        }
        var frame = new Frame(extent.low().x(), extent.low().y(), sameRows ? 1 : 0, sameRows ? 0 : 1);
        return Optional.of(new Profile(frame, distances, heights));
    }

    @Override
    public Optional<Bounds> extent() {
        return Optional.of(extent);
    }
}
