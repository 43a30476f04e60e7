package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.Axis.Line;
import dev.resistivity.internal.forward.tensor.grid.CellSizes.Spot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Collects what the survey and the earth ask of one axis, and grants the grid lines that cost little. */
final class AxisPlan {

    private final double low;
    private final double high;
    private final List<Spot> spots = new ArrayList<>();
    private final List<Wish> interfaces = new ArrayList<>();
    private final List<Wish> required = new ArrayList<>();
    private final List<Wish> bends = new ArrayList<>();
    private final List<EdgeGrading.Edge> edges = new ArrayList<>();
    private boolean allInterfacesGranted = true;
    private boolean allElectrodesGranted = true;

    /** A wish for a line. Lower ranks are granted first. */
    private record Wish(double position, Line line, double rank) {}

    AxisPlan(double low, double high) {
        this.low = low;
        this.high = high;
    }

    boolean contains(double position) {
        return position > low && position < high;
    }

    boolean overlaps(double from, double to) {
        return to > low && from < high;
    }

    void resolve(double from, double to, double size) {
        if (overlaps(from, to)) {
            spots.add(new Spot(Math.max(from, low), Math.min(to, high), size));
        }
    }

    void wishInterface(double position, Line line, double rank) {
        if (contains(position)) {
            interfaces.add(new Wish(position, line, rank));
        }
    }

    /** An interface that ends in an edge. */
    void wishEdge(EdgeGrading.Edge edge, double rank) {
        wishInterface(edge.position(), Line.EDGE, rank);
        edges.add(edge);
    }

    void requireInterface(double position) {
        if (contains(position)) {
            required.add(new Wish(position, Line.INTERFACE, 0));
        }
    }

    /** {@code angle} is in radians. Seen from above, the potential has a kink at a sharp bend. */
    void wishBend(double position, double angle) {
        if (contains(position)) {
            bends.add(new Wish(position, angle > FittedConstants.SHARP ? Line.INTERFACE : Line.PLAIN, -angle));
        }
    }

    /**
     * Builds the axis.
     *
     * @param electrodes their coordinates
     * @param scattered whether they may share a coordinate by chance
     * @param slope the growth in cell size per distance
     * @param reach how far from the electrodes the survey still sees detail
     */
    Axis build(double[] electrodes, boolean scattered, double slope, double reach) {
        double[] sorted = electrodes.clone();
        Arrays.sort(sorted);
        CellSizes sizes = new CellSizes(spots, slope, new Spot(sorted[0], sorted[sorted.length - 1], reach));
        NavigableMap<Double, Line> lines = new TreeMap<>(Map.of(low, Line.PLAIN, high, Line.PLAIN));
        grant(required, 1e-7, sizes, lines);
        long distinct =
                interfaces.stream().mapToDouble(Wish::position).distinct().count();
        double gap = distinct <= FittedConstants.FEW_INTERFACES ? 1e-7 : FittedConstants.LEAST_GAP;
        allInterfacesGranted = grant(interfaces, gap, sizes, lines);
        // A bend off its line would be cut off, whereas an electrode off its line is only spread.
        boolean fewBends = bends.size() <= FittedConstants.FEW_INTERFACES;
        grant(fewBends ? bends : List.of(), FittedConstants.SAME_LINE / 10, sizes, lines);

        List<Wish> clusters = clusters(sorted, sizes);
        double natural = sizes.ruler(sorted[0], sorted[sorted.length - 1]).cells();
        boolean cheap = clusters.size() <= FittedConstants.CHEAP_LINES * natural + 4;
        clusters.removeIf(cluster -> !cheap && (cluster.rank() > -3 || (scattered && !isRow(cluster, sorted, sizes))));
        grant(clusters, cheap ? FittedConstants.SAME_LINE : 0.7, sizes, lines);
        allElectrodesGranted = true;
        for (double x : sorted) {
            allElectrodesGranted &= Math.abs(nearest(lines, x) - x) <= FittedConstants.SAME_LINE * sizes.at(x);
        }
        allInterfacesGranted &=
                grant(bends, fewBends ? FittedConstants.SAME_LINE : FittedConstants.LEAST_GAP, sizes, lines);
        return new Axis(
                lines,
                sizes,
                new EdgeGrading(edges.stream()
                        .filter(edge -> lines.containsKey(edge.position()))
                        .toList()));
    }

    /** Whether every interface and every bend in the ground got a line. */
    boolean followsInterfaces() {
        return allInterfacesGranted;
    }

    /** Whether every electrode is on a line, or nearly. */
    boolean followsElectrodes() {
        return allElectrodesGranted;
    }

    /** One wish per group of electrodes that nearly share a coordinate; the larger the group, the lower its rank. */
    private static List<Wish> clusters(double[] sorted, CellSizes sizes) {
        List<Wish> clusters = new ArrayList<>();
        for (int first = 0, end = 1; first < sorted.length; first = end++) {
            while (end < sorted.length
                    && sorted[end] - sorted[first] <= FittedConstants.SAME_LINE * sizes.at(sorted[first])) {
                end++;
            }
            double median = (sorted[(first + end - 1) / 2] + sorted[(first + end) / 2]) / 2;
            clusters.add(new Wish(median, Line.PLAIN, first - end));
        }
        return clusters;
    }

    /** Whether a group has most of the electrodes within half a cell of it. */
    private static boolean isRow(Wish cluster, double[] electrodes, CellSizes sizes) {
        double reach = sizes.at(cluster.position()) / 2;
        return -2 * cluster.rank()
                > Arrays.stream(electrodes)
                        .filter(x -> Math.abs(x - cluster.position()) < reach)
                        .count();
    }

    /** Adds the lines that keep so many cells away from those before. Returns whether all wishes are met. */
    private static boolean grant(List<Wish> wishes, double gap, CellSizes sizes, NavigableMap<Double, Line> lines) {
        List<Wish> ranked = new ArrayList<>(wishes);
        ranked.sort(Comparator.comparingDouble(Wish::rank));
        boolean all = true;
        for (Wish wish : ranked) {
            double nearest = nearest(lines, wish.position());
            double cells = Math.abs(nearest - wish.position()) / sizes.at(wish.position());
            if (cells > gap) {
                lines.put(wish.position(), wish.line());
            } else if (cells > (wish.line() == Line.PLAIN ? FittedConstants.SAME_LINE : 1e-7)) {
                all = false;
            } else if (nearest != lines.firstKey() && nearest != lines.lastKey()) {
                lines.merge(nearest, wish.line(), (a, b) -> a.compareTo(b) >= 0 ? a : b);
            }
        }
        return all;
    }

    private static double nearest(NavigableMap<Double, Line> lines, double x) {
        Double below = lines.floorKey(x);
        Double above = lines.ceilingKey(x);
        if (below == null || above == null) {
            return below == null ? lines.firstKey() : below;
        }
        return x - below <= above - x ? below : above;
    }
}
