package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Electrodes that lie in no rows. How near two of them happen to be says nothing of the survey's resolution. */
public final class ScatteredLayout {
    /** Fewer electrodes cost little however they lie, and are too few to tell an accident from the plan. */
    private static final int FEWEST = 33;

    /** The electrodes that vote on the spacing around one. */
    private static final int NEIGHBOURS = 12;

    private ScatteredLayout() {}

    /** Whether a line through each of these coordinates would take far more cells than the spacing does. */
    public static boolean isAlong(double[] coordinates, double spacing) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        int lines = 1;
        double cells = 0;
        for (int i = 1, line = 0; i < sorted.length; i++) {
            cells += Math.min((sorted[i] - sorted[i - 1]) / spacing, 1);
            if (sorted[i] - sorted[line] > FittedConstants.SAME_LINE * spacing) {
                line = i;
                lines++;
            }
        }
        return sorted.length >= FEWEST && lines > FittedConstants.CHEAP_LINES * cells + 4;
    }

    /**
     * Per electrode, the usual distance to the second nearest: along a line that is the spacing, and a stray neighbour
     * does not change it. A place has a spacing of its own only if it differs from the survey's by a factor of two.
     */
    public static double[] spacings(List<Point> electrodes) {
        int[][] nearest = nearest(electrodes);
        double[] own = new double[nearest.length];
        Arrays.setAll(own, e -> electrodes.get(e).distance(electrodes.get(nearest[e][1])));
        double usual = SurveyLayout.median(own);
        return Arrays.stream(nearest)
                .mapToDouble(around -> SurveyLayout.median(
                        Arrays.stream(around).mapToDouble(e -> own[e]).toArray()))
                .map(local -> local > usual / 2 && local < 2 * usual ? usual : local)
                .toArray();
    }

    /** Per point its neighbours, nearest first, from a sweep outwards along the longer side of the plan. */
    private static int[][] nearest(List<Point> points) {
        Bounds box = Bounds.around(points);
        int axis = box.extent(0) >= box.extent(1) ? 0 : 1;
        int[] order = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(e -> points.get(e).along(axis)))
                .mapToInt(e -> e)
                .toArray();
        int[][] nearest = new int[order.length][NEIGHBOURS];
        double[] distances = new double[NEIGHBOURS];
        for (int at = 0; at < order.length; at++) {
            Point here = points.get(order[at]);
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
            for (int step = -1; step <= 1; step += 2) {
                for (int i = at + step;
                        i >= 0
                                && i < order.length
                                && Math.abs(points.get(order[i]).along(axis) - here.along(axis))
                                        < distances[NEIGHBOURS - 1];
                        i += step) {
                    insert(order[i], here.distance(points.get(order[i])), nearest[order[at]], distances);
                }
            }
        }
        return nearest;
    }

    /** Electrodes at one place count as one. */
    private static void insert(int point, double distance, int[] points, double[] distances) {
        for (int i = NEIGHBOURS - 1; i >= 0 && distance > 0 && distance < distances[i]; i--) {
            if (i + 1 < NEIGHBOURS) {
                points[i + 1] = points[i];
                distances[i + 1] = distances[i];
            }
            points[i] = point;
            distances[i] = distance;
        }
    }
}
