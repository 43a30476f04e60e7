package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;

/** Tells longitudes and latitudes that were given as metres. */
public final class Degrees {
    /** As degrees this is about 200 m between electrodes; as metres it is closer than electrodes are set. */
    private static final double MOST_SPACING = 0.002;

    private Degrees() {}

    /** Whether the points are in the range of degrees, very close together, and far from the origin for their spread. */
    public static boolean areLikely(List<Point> points) {
        if (points.size() < 2 || points.stream().anyMatch(p -> Math.abs(p.x()) > 360 || Math.abs(p.y()) > 360)) {
            return false;
        }
        Point first = points.get(0);
        double[] distances = points.stream()
                .mapToDouble(p -> Math.hypot(p.x() - first.x(), p.y() - first.y()))
                .filter(d -> d > 0)
                .sorted()
                .toArray();
        return distances.length > 0
                && distances[0] < MOST_SPACING
                && Math.hypot(first.x(), first.y()) > 20 * distances[distances.length - 1];
    }
}
