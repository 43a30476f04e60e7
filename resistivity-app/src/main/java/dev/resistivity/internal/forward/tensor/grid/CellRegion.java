package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.solver.Grid;

/** One cell at a time, as a parallelepiped in the user's coordinates, with a point that moves in it. For one thread. */
final class CellRegion {
    /** Faces are taken in by this share of the cell, so that one on an interface counts as clear of it. */
    private static final double INSET = 1e-5;

    private final Grid grid;
    private final Frame frame;
    private final double level;

    /** East, north, elevation and −depth: at the centre, their change along each of the cell's edges, and half range. */
    private final double[] centre = new double[4];

    private final double[][] edges = new double[3][4];
    private final double[] half = new double[4];

    private double ground;

    double x;
    double y;
    double z;
    double depth;

    CellRegion(Site site, Grid grid) {
        this.grid = grid;
        frame = site.frame();
        level = grid.isShifted() ? 0 : site.ground(0, 0);
    }

    /** Moves to a column of cells. */
    void column(int i, int j) {
        double hx = grid.width(0, i);
        double hy = grid.width(1, j);
        double localX = grid.coordinate(0, i) + hx / 2;
        double localY = grid.coordinate(1, j) + hy / 2;
        centre[0] = frame.mapX(localX, localY);
        centre[1] = frame.mapY(localX, localY);
        ground =
                level + (grid.shift(i, j) + grid.shift(i + 1, j) + grid.shift(i, j + 1) + grid.shift(i + 1, j + 1)) / 4;
        edges[0][0] = frame.cos() * hx;
        edges[0][1] = frame.sin() * hx;
        edges[0][2] = grid.slope(0, i, j) * hx;
        edges[1][0] = -frame.sin() * hy;
        edges[1][1] = frame.cos() * hy;
        edges[1][2] = grid.slope(1, i, j) * hy;
        for (int c = 0; c < 2; c++) {
            half[c] = (0.5 - INSET) * (Math.abs(edges[0][c]) + Math.abs(edges[1][c]));
        }
    }

    /** Moves to a cell of the column, and the point to its centre. */
    void layer(int k) {
        double hz = grid.width(2, k);
        centre[3] = grid.coordinate(2, k) + hz / 2;
        centre[2] = ground + centre[3];
        edges[2][2] = hz;
        edges[2][3] = hz;
        half[3] = (0.5 - INSET) * hz;
        half[2] = half[3] + (0.5 - INSET) * (Math.abs(edges[0][2]) + Math.abs(edges[1][2]));
        move(0, 0, 0);
    }

    /** Moves the point; u, v and w run from −½ to ½ along the cell's edges. */
    void move(double u, double v, double w) {
        x = centre[0] + u * edges[0][0] + v * edges[1][0];
        y = centre[1] + u * edges[0][1] + v * edges[1][1];
        z = centre[2] + u * edges[0][2] + v * edges[1][2] + w * edges[2][2];
        depth = -(centre[3] + w * edges[2][3]);
    }

    /** Moves the point to the centre of a sub-cell, when each edge is split in so many parts. */
    void moveTo(int subCell, int parts) {
        int row = subCell / parts;
        int layer = row / parts;
        move((subCell % parts + 0.5) / parts - 0.5, (row % parts + 0.5) / parts - 0.5, (layer + 0.5) / parts - 0.5);
    }

    double distance(Shape shape) {
        return shape.distance(x, y, z, depth);
    }

    /** The gradient along the grid's axes of something that changes so much along each of the cell's edges. */
    Point gradient(double[] changes) {
        double up = changes[2] / edges[2][2];
        return new Point(
                (changes[0] - up * edges[0][2]) / Math.hypot(edges[0][0], edges[0][1]),
                (changes[1] - up * edges[1][2]) / Math.hypot(edges[1][0], edges[1][1]),
                up);
    }

    /** At least the distance from the centre to any corner. */
    double radius() {
        return Math.sqrt(half[0] * half[0] + half[1] * half[1] + half[2] * half[2]);
    }

    /** Whether the column of cells overlaps a box in plan. */
    boolean columnMeets(Bounds box) {
        return box.low().x() - centre[0] < half[0]
                && box.high().x() - centre[0] > -half[0]
                && box.low().y() - centre[1] < half[1]
                && box.high().y() - centre[1] > -half[1];
    }

    /** 1 if the cell lies inside the box, −1 if outside, and 0 if it may be cut. */
    int within(Bounds box, boolean followsGround) {
        int verdict = 1;
        for (int axis = 0; axis < 3; axis++) {
            int c = axis == 2 && followsGround ? 3 : axis;
            double low = box.low().along(axis) - centre[c];
            double high = box.high().along(axis) - centre[c];
            if (low >= half[c] || high <= -half[c]) {
                return -1;
            } else if (low > -half[c] || high < half[c]) {
                verdict = 0;
            }
        }
        return verdict;
    }

    /** The share that a box fills of the sub-cell around the point, when each edge is split in so many parts. */
    double overlap(Bounds box, boolean followsGround, int parts) {
        double share = 1;
        for (int axis = 0; axis < 3; axis++) {
            int c = axis == 2 && followsGround ? 3 : axis;
            double here = c == 0 ? x : c == 1 ? y : c == 2 ? z : -depth;
            double reach = half[c] / parts;
            double covered = Math.min(box.high().along(axis) - here, reach)
                    - Math.max(box.low().along(axis) - here, -reach);
            share *= Math.max(covered, 0) / (2 * reach);
        }
        return share;
    }
}
