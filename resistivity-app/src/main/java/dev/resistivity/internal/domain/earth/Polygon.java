package dev.resistivity.internal.domain.earth;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A closed outline in a plane. Side i runs from corner i to the next. The arrays must not change. */
public record Polygon(double[] x, double[] y) {
    /** Signed distance to the outline, negative inside. */
    double distance(double px, double py) {
        double nearest = Double.POSITIVE_INFINITY;
        boolean inside = false;
        for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
            double ex = x[j] - x[i];
            double ey = y[j] - y[i];
            double dx = px - x[i];
            double dy = py - y[i];
            double t = Math.max(0, Math.min(1, (dx * ex + dy * ey) / (ex * ex + ey * ey)));
            nearest = Math.min(nearest, (dx - t * ex) * (dx - t * ex) + (dy - t * ey) * (dy - t * ey));
            inside ^= (y[i] > py) != (y[j] > py) && dx < ex * dy / ey;
        }
        return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
    }

    /** Positive if the corners run anticlockwise. */
    public double area() {
        double twice = 0;
        for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
            twice += (x[i] - x[0]) * (y[j] - y[0]) - (x[j] - x[0]) * (y[i] - y[0]);
        }
        return twice / 2;
    }

    /** A side that meets another which is not its neighbour. */
    public OptionalInt crossingSide() {
        int n = x.length;
        for (int i = 0; i < n; i++) {
            for (int j = i + 2; j < (i == 0 ? n - 1 : n); j++) {
                int k = (j + 1) % n;
                if (Line2D.linesIntersect(x[i], y[i], x[i + 1], y[i + 1], x[j], y[j], x[k], y[k])) {
                    return OptionalInt.of(i);
                }
            }
        }
        return OptionalInt.empty();
    }

    /**
     * The shortest way through, at right angles from the middle of a side. A sharp tip would make that tiny, so it is
     * at least 2 area / perimeter, the width of a long strip.
     */
    double width() {
        double area = area();
        double perimeter = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
            double length = Math.hypot(x[j] - x[i], y[j] - y[i]);
            double scale = Math.signum(area) / length;
            perimeter += length;
            shortest = Math.min(
                    shortest,
                    wayThrough(i, (x[i] + x[j]) / 2, (y[i] + y[j]) / 2, (y[i] - y[j]) * scale, (x[j] - x[i]) * scale));
        }
        return Math.max(shortest, 2 * Math.abs(area) / perimeter);
    }

    private double wayThrough(int side, double px, double py, double nx, double ny) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
            double ex = x[j] - x[i];
            double ey = y[j] - y[i];
            double cross = nx * ey - ny * ex;
            double way = ((x[i] - px) * ey - (y[i] - py) * ex) / cross;
            double t = ((x[i] - px) * ny - (y[i] - py) * nx) / cross;
            if (i != side && way > 0 && t > -1e-9 && t < 1 + 1e-9) {
                shortest = Math.min(shortest, way);
            }
        }
        return shortest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polygon polygon && Arrays.equals(x, polygon.x) && Arrays.equals(y, polygon.y);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(x) + Arrays.hashCode(y);
    }
}
