package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.Facet;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Arrays;

/** Collects straight pieces of interfaces in local coordinates, clipped to the domain. */
final class Segments {
    /** x₀, z₀, x₁, z₁ of each. */
    double[] ends = new double[64];

    int count;

    private final GroundLine ground;
    private final double halfWidth;
    private final Tolerance tolerance;

    Segments(GroundLine ground, double halfWidth, Tolerance tolerance) {
        this.ground = ground;
        this.halfWidth = halfWidth;
        this.tolerance = tolerance;
    }

    /** A coordinate that is safely outside the domain, to stand for infinity. */
    double far() {
        return 2 * halfWidth;
    }

    /** Adds a piece whose z is a local elevation, or a height above the ground if it is draped. */
    void add(double x0, double z0, double x1, double z1, boolean draped) {
        if (!draped) {
            add(x0, z0, x1, z1);
            return;
        }
        double x = x0;
        double z = z0 + ground.at(x0);
        int first = ground.bendsUpTo(Math.min(x0, x1));
        int last = ground.isLevel() ? first : ground.bendsUpTo(Math.max(x0, x1));
        for (int j = first; j < last; j++) {
            int i = x0 < x1 ? j : first + last - 1 - j;
            double height = ground.z[i] + z0 + (ground.x[i] - x0) / (x1 - x0) * (z1 - z0);
            add(x, z, ground.x[i], height);
            x = ground.x[i];
            z = height;
        }
        add(x, z, x1, z1 + ground.at(x1));
    }

    /** Adds the part from t₀ to t₁ of the line (x, z) + t (u, w), given by its point nearest the origin. */
    void addAlong(double x, double z, double u, double w, double t0, double t1, boolean draped) {
        // Two far ends would leave an oblique line's place near the origin to rounding.
        double near = 1e6 * tolerance.length();
        if (u != 0 && w != 0 && t0 < -near && t1 > near) {
            add(x + t0 * u, z + t0 * w, x, z, draped);
            add(x, z, x + t1 * u, z + t1 * w, draped);
        } else {
            add(x + t0 * u, z + t0 * w, x + t1 * u, z + t1 * w, draped);
        }
    }

    private void add(double x0, double z0, double x1, double z1) {
        if (4 * count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
        }
        int at = 4 * count;
        ends[at] = x0;
        ends[at + 1] = z0;
        ends[at + 2] = x1;
        ends[at + 3] = z1;
        if (clip(at, 0) && clip(at, 1) && length(count) > tolerance.at(ends[at], ends[at + 1]) / 2) {
            count++;
        }
    }

    /** Clips the piece to the domain along one axis, and says whether any of it is left. */
    private boolean clip(int at, int axis) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double first = sign * ends[at + axis] - halfWidth;
            double second = sign * ends[at + 2 + axis] - halfWidth;
            if (first >= 0 && second >= 0) {
                return false;
            }
            if (first > 0 || second > 0) {
                int out = first > 0 ? at : at + 2;
                int in = first > 0 ? at + 2 : at;
                double t = Math.min(first, second) / -Math.abs(first - second);
                ends[out + 1 - axis] = ends[in + 1 - axis] + t * (ends[out + 1 - axis] - ends[in + 1 - axis]);
                ends[out + axis] = sign * halfWidth;
            }
        }
        return true;
    }

    double length(int i) {
        double u = ends[4 * i + 2] - ends[4 * i];
        double w = ends[4 * i + 3] - ends[4 * i + 1];
        return Math.sqrt(u * u + w * w);
    }

    /** The place in {@link #ends} of the end that is nearer the origin, and so has more digits. */
    int nearEnd(int i) {
        int at = 4 * i;
        return Math.abs(ends[at]) + Math.abs(ends[at + 1]) <= Math.abs(ends[at + 2]) + Math.abs(ends[at + 3])
                ? at
                : at + 2;
    }

    Facet facet(int i) {
        int a = nearEnd(i);
        return Facet.segment(ends[a], ends[a + 1], ends[a ^ 2], ends[(a ^ 2) + 1]);
    }

    /** The signed distance of a point from the piece's line. */
    double side(int i, double x, double z) {
        int a = nearEnd(i);
        return ((ends[a ^ 2] - ends[a]) * (z - ends[a + 1]) - (ends[(a ^ 2) + 1] - ends[a + 1]) * (x - ends[a]))
                / length(i);
    }

    double distance(int i, double x, double z) {
        int a = nearEnd(i);
        double u = ends[a ^ 2] - ends[a];
        double w = ends[(a ^ 2) + 1] - ends[a + 1];
        double dx = x - ends[a];
        double dz = z - ends[a + 1];
        double t = (dx * u + dz * w) / (u * u + w * w);
        if (t > 0 && t < 1) {
            return Math.abs(u * dz - w * dx) / Math.sqrt(u * u + w * w);
        }
        return t <= 0 ? Math.sqrt(dx * dx + dz * dz) : Math.sqrt((dx - u) * (dx - u) + (dz - w) * (dz - w));
    }

    /** An index of the pieces so far. */
    BoxTree index() {
        double[] boxes = new double[4 * count];
        for (int at = 0; at < boxes.length; at++) {
            boxes[at] = (ends[at] < ends[at ^ 2]) == (at % 4 < 2) ? ends[at] : ends[at ^ 2];
        }
        return new BoxTree(2, boxes, false);
    }

    static double[] square(double x, double z, double reach) {
        return new double[] {x - reach, z - reach, x + reach, z + reach};
    }
}
