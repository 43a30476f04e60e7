package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.FittedConstants;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/**
 * The nodes along one axis, at every level. Between two lines they are the images of evenly spaced numbers under one
 * smooth map, so finer grids nest, grade ever more gently, and keep their error a series in h. Immutable.
 */
final class Axis {
    static final int MOST_CELLS = 20_000;

    /** Why a grid line lies where it does. */
    enum Line {
        /** An electrode, or a slight bend in the ground. */
        PLAIN,
        /** The resistivity jumps or the ground bends sharply, so the potential has a kink. */
        INTERFACE,
        /** An interface that ends in an edge, towards which cells are graded. */
        EDGE
    }

    private record Interval(CellSizes.Ruler ruler, int cells, Line start, Line end) {}

    private final List<Interval> intervals = new ArrayList<>();
    private final int cells;

    /** The first and last lines are the axis's ends. */
    Axis(NavigableMap<Double, Line> lines, CellSizes sizes) {
        int total = 0;
        var start = lines.firstEntry();
        for (var end : lines.tailMap(start.getKey(), false).entrySet()) {
            CellSizes.Ruler ruler = sizes.ruler(start.getKey(), end.getKey());
            int count = Math.max(1, (int) Math.ceil(ruler.cells() - FittedConstants.SLACK));
            intervals.add(new Interval(ruler, count, start.getValue(), end.getValue()));
            total += count;
            start = end;
            if (total > MOST_CELLS) {
                throw tooManyCells();
            }
        }
        cells = total;
    }

    static InputException tooManyCells() {
        return new InputException("the coarsest grid would need over " + MOST_CELLS
                + " cells along one axis; split the survey, or set a larger mesh.cell");
    }

    boolean hasEdges() {
        return intervals.stream().anyMatch(interval -> interval.end() == Line.EDGE);
    }

    int cells(int level) {
        return cells << level;
    }

    double[] nodes(int level) {
        double[] nodes = new double[cells(level) + 1];
        int parts = 1 << level;
        int at = 0;
        for (Interval interval : intervals) {
            for (int cell = 0; cell < interval.cells(); cell++) {
                boolean fromEdge = cell == 0 && interval.start() == Line.EDGE;
                boolean toEdge = cell == interval.cells() - 1 && interval.end() == Line.EDGE;
                for (int part = 0; part < parts; part++) {
                    double t = graded((double) part / parts, fromEdge, toEdge);
                    nodes[at++] = interval.ruler().position((cell + t) / interval.cells());
                }
            }
            nodes[at] = interval.ruler().position(1);
        }
        return nodes;
    }

    private static double graded(double t, boolean fromEdge, boolean toEdge) {
        if (fromEdge && toEdge) {
            double rising = Math.pow(t, FittedConstants.GRADING);
            return rising / (rising + Math.pow(1 - t, FittedConstants.GRADING));
        }
        return fromEdge
                ? Math.pow(t, FittedConstants.GRADING)
                : toEdge ? 1 - Math.pow(1 - t, FittedConstants.GRADING) : t;
    }

    /** The first and last node of the stretch around x in which no interface lies. */
    int[] smoothStretch(double x, int level) {
        int first = 0;
        int node = 0;
        for (Interval interval : intervals) {
            node += interval.cells() << level;
            if (interval.end() != Line.PLAIN && node < cells(level)) {
                if (interval.ruler().position(1) > x) {
                    break;
                }
                first = node;
            }
        }
        return new int[] {first, node};
    }
}
