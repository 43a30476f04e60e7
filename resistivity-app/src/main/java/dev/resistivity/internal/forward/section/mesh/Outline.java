package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Ints;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.ArrayList;
import java.util.List;

/**
 * A polyline of the ground, of a layer's bottom or of a body's surface, whether or not something covers it. One that is
 * closed ends where it starts; one without end stops at the far boundary. The arrays must not change.
 *
 * @param index of the layer or the body in the earth; several outlines may have the same
 * @param x along the frame's x
 * @param z elevations
 */
public record Outline(Kind kind, int index, double[] x, double[] z) {
    /** What is outlined. */
    public enum Kind {
        GROUND,
        LAYER,
        BODY
    }

    private static final int CIRCLE_SIDES = 120;

    static List<Outline> of(Earth earth, Interfaces interfaces) {
        SectionPlane plane = interfaces.plane();
        List<Outline> outlines = new ArrayList<>();
        add(Kind.GROUND, 0, new CrossSection.Convex(List.of(new double[] {0, 1, 0}), true), interfaces, outlines);
        for (int i = 0; i < earth.layers().size(); i++) {
            add(Kind.LAYER, i, CrossSections.of(earth.layers().get(i).above(), plane), interfaces, outlines);
        }
        for (int i = 0; i < earth.bodies().size(); i++) {
            Shape shape = earth.bodies().get(i).shape();
            CrossSection figure = shape instanceof Cylinder cylinder
                    ? Circle.of(cylinder, plane).inscribed(CIRCLE_SIDES)
                    : CrossSections.of(shape, plane);
            add(Kind.BODY, i, figure, interfaces, outlines);
        }
        return List.copyOf(outlines);
    }

    /** Chains the figure's segments, which all run the same way round it. */
    private static void add(Kind kind, int index, CrossSection figure, Interfaces interfaces, List<Outline> outlines) {
        var segments = new Segments(interfaces.ground(), interfaces.halfWidth(), interfaces.tolerance());
        figure.trace(segments);
        int count = segments.count;
        int[] next = new int[count];
        boolean[] follows = new boolean[count];
        for (int i = 0; i < count; i++) {
            next[i] = successor(segments, i, interfaces.tolerance());
            if (next[i] >= 0) {
                follows[next[i]] = true;
            }
        }
        Point origin = interfaces.plane().origin();
        boolean[] used = new boolean[count];
        // Open chains first, from their starts; what is left then is closed.
        for (int j = 0; j < 2 * count; j++) {
            int first = j % count;
            if (used[first] || (j < count && follows[first])) {
                continue;
            }
            var places = new Ints();
            places.add(4 * first);
            for (int i = first; i >= 0 && !used[i]; i = next[i]) {
                used[i] = true;
                places.add(next[i] == first ? 4 * first : 4 * i + 2);
            }
            double[] x = new double[places.size()];
            double[] z = new double[x.length];
            for (int p = 0; p < x.length; p++) {
                x[p] = origin.x() + segments.ends[places.get(p)];
                z[p] = origin.z() + segments.ends[places.get(p) + 1];
            }
            outlines.add(new Outline(kind, index, x, z));
        }
    }

    /** The segment that starts where one ends, or −1. It is mostly the next. */
    private static int successor(Segments segments, int i, Tolerance tolerance) {
        double x = segments.ends[4 * i + 2];
        double z = segments.ends[4 * i + 3];
        for (int step = 1; step < segments.count; step++) {
            int j = (i + step) % segments.count;
            if (Math.abs(segments.ends[4 * j] - x) + Math.abs(segments.ends[4 * j + 1] - z) <= tolerance.at(x, z)) {
                return j;
            }
        }
        return -1;
    }
}
