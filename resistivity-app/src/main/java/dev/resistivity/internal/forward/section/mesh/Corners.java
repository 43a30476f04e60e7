package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.Ints;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Arrays;

/** The points at which segments end or cross, each once, and those that the earth's own interfaces make first. */
final class Corners {
    /** x and z of each. */
    double[] points = new double[64];

    int count;

    /** How many of them the earth makes. */
    final int ofEarth;

    private final Segments segments;
    private final Tolerance tolerance;

    /** An open hash table of the corners, counted from 1, by their rounded coordinates. */
    private int[] table = new int[128];

    /** @param earthSegments how many of the segments are the earth's; the others are the parameter grid's */
    Corners(Segments segments, BoxTree index, int earthSegments, Tolerance tolerance) {
        this.segments = segments;
        this.tolerance = tolerance;
        var found = new Ints();
        for (int i = 0; i < earthSegments; i++) {
            collect(i, index, found);
        }
        ofEarth = count;
        for (int i = earthSegments; i < segments.count; i++) {
            collect(i, index, found);
        }
    }

    /** Adds a segment's ends, and its crossings with those before it. */
    private void collect(int i, BoxTree index, Ints found) {
        double[] e = segments.ends;
        int at = 4 * i;
        add(e[at], e[at + 1]);
        add(e[at + 2], e[at + 3]);
        double[] box = {
            Math.min(e[at], e[at + 2]), Math.min(e[at + 1], e[at + 3]),
            Math.max(e[at], e[at + 2]), Math.max(e[at + 1], e[at + 3])
        };
        index.overlapping(box, found);
        for (int f = 0; f < found.size(); f++) {
            int j = found.get(f);
            if (j < i && straddles(i, j) && straddles(j, i)) {
                cross(i, j);
            }
        }
    }

    /** Whether i's ends are clearly on either side of j's line. */
    private boolean straddles(int i, int j) {
        double[] e = segments.ends;
        double first = segments.side(j, e[4 * i], e[4 * i + 1]);
        double second = segments.side(j, e[4 * i + 2], e[4 * i + 3]);
        return first * second < 0
                && Math.abs(first) > tolerance.at(e[4 * i], e[4 * i + 1])
                && Math.abs(second) > tolerance.at(e[4 * i + 2], e[4 * i + 3]);
    }

    /** A step along i from its near end, and a second that takes out what a long first one left. */
    private void cross(int i, int j) {
        double[] e = segments.ends;
        int a = segments.nearEnd(i);
        double u = e[a ^ 2] - e[a];
        double w = e[(a ^ 2) + 1] - e[a + 1];
        double rate = segments.side(j, e[a ^ 2], e[(a ^ 2) + 1]) - segments.side(j, e[a], e[a + 1]);
        double x = e[a];
        double z = e[a + 1];
        for (int step = 0; step < 2; step++) {
            double t = -segments.side(j, x, z) / rate;
            x += t * u;
            z += t * w;
        }
        add(x, z);
    }

    private void add(double x, double z) {
        int slot = slot(x, z);
        if (table[slot] != 0) {
            return;
        }
        points[2 * count] = x;
        points[2 * count + 1] = z;
        table[slot] = ++count;
        if (2 * count == points.length) {
            points = Arrays.copyOf(points, 4 * count);
            table = new int[8 * count];
            for (int i = 0; i < count; i++) {
                table[slot(points[2 * i], points[2 * i + 1])] = i + 1;
            }
        }
    }

    /** The slot of a corner at this place, or a free one. A twin that rounds otherwise is left to the cutter. */
    private int slot(double x, double z) {
        long key = ((long) Float.floatToRawIntBits((float) x + 0f) << 32) ^ Float.floatToRawIntBits((float) z + 0f);
        int slot = (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 36) & (table.length - 1);
        while (table[slot] != 0
                && Math.abs(points[2 * table[slot] - 2] - x) + Math.abs(points[2 * table[slot] - 1] - z)
                        > tolerance.at(x, z) / 4) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
