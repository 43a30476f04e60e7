package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.FittedConstants;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/**
 * The nodes along one axis, at every level. Between two lines they are the images of evenly spaced numbers under one
 * smooth map, so finer grids grade ever more gently, and keep their error a series in h. Immutable.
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

    private record Interval(CellSizes.Ruler ruler, int cells, Line end) {}

    private final List<Interval> intervals;
    private final int cells;

    /** The first and last lines are the axis's ends. */
    Axis(NavigableMap<Double, Line> lines, CellSizes sizes, EdgeGrading grading) {
        intervals = new ArrayList<>();
        int total = 0;
        double start = lines.firstKey();
        for (var end : lines.tailMap(start, false).entrySet()) {
            CellSizes.Ruler ruler = grading.of(sizes.ruler(start, end.getKey()));
            intervals.add(new Interval(ruler, wholeCells(ruler.cells()), end.getValue()));
            total += wholeCells(ruler.cells());
            start = end.getKey();
            if (total > MOST_CELLS) {
                throw tooManyCells();
            }
        }
        cells = total;
    }

    private Axis(List<Interval> intervals) {
        this.intervals = intervals;
        cells = intervals.stream().mapToInt(Interval::cells).sum();
    }

    private static int wholeCells(double wanted) {
        return Math.max(1, (int) Math.ceil(wanted - FittedConstants.SLACK));
    }

    /** The same lines with cells about twice as long, where there is room for them. */
    Axis paired() {
        return new Axis(intervals.stream()
                .map(own -> new Interval(own.ruler(), wholeCells(own.ruler().cells() / 2), own.end()))
                .toList());
    }

    static InputException tooManyCells() {
        return new InputException("the coarsest grid would need over " + MOST_CELLS
                + " cells along one axis; split the survey, or set a larger mesh.cell");
    }

    boolean hasEdges() {
        return intervals.stream().anyMatch(interval -> interval.end() == Line.EDGE);
    }

    /** With each cell in so many parts. */
    int cells(int parts) {
        return cells * parts;
    }

    double[] nodes(int parts) {
        double[] nodes = new double[cells(parts) + 1];
        int at = 0;
        for (Interval interval : intervals) {
            int count = interval.cells() * parts;
            for (int cell = 0; cell < count; cell++) {
                nodes[at++] = interval.ruler().position((double) cell / count);
            }
            nodes[at] = interval.ruler().position(1);
        }
        return nodes;
    }

    /** The first and last node of the stretch around x in which no interface lies. */
    int[] smoothStretch(double x, int parts) {
        int first = 0;
        int node = 0;
        for (Interval interval : intervals) {
            node += interval.cells() * parts;
            if (interval.end() != Line.PLAIN && node < cells(parts)) {
                if (interval.ruler().position(1) > x) {
                    break;
                }
                first = node;
            }
        }
        return new int[] {first, node};
    }
}
