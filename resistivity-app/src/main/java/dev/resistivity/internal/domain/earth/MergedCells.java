package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Parameter cells as a sub-survey sees them: whole near its electrodes, and merged sideways further off, so that its
 * grids do not grow with the survey. A merged cell has the geometric mean of its members, weighted by area.
 */
public final class MergedCells {
    /** A merged cell is at most this share of its distance from the whole ones wide. */
    private static final double WIDTH = 0.7;

    private final ParameterCells members;
    private final ParameterCells cells;

    /** Along x and y, per member: the merged cell that holds it, and its share of that cell's width. */
    private final int[][] homes = new int[2][];

    private final double[][] shares = new double[2][];

    private MergedCells(ParameterCells members, double[] x, double[] y) {
        this.members = members;
        cells = new ParameterCells(members.frame(), x, y, members.z(), members.draped());
        for (int axis = 0; axis < 2; axis++) {
            double[] fine = members.edges(axis);
            double[] kept = cells.edges(axis);
            homes[axis] = new int[fine.length - 1];
            shares[axis] = new double[fine.length - 1];
            for (int i = 0, home = 0; i < fine.length - 1; i++) {
                home += fine[i] >= kept[home + 1] ? 1 : 0;
                homes[axis][i] = home;
                shares[axis][i] = (fine[i + 1] - fine[i]) / (kept[home + 1] - kept[home]);
            }
        }
    }

    /** Every cell by itself. */
    public static MergedCells none(ParameterCells cells) {
        return new MergedCells(cells, cells.x(), cells.y());
    }

    /** Merges the cells that lie more than a margin, in m, outside a box in their frame. */
    public static MergedCells beyond(ParameterCells cells, Bounds box, double margin) {
        return new MergedCells(
                cells,
                thinned(cells.x(), box.low().x() - margin, box.high().x() + margin, margin),
                thinned(cells.y(), box.low().y() - margin, box.high().y() + margin, margin));
    }

    /** The outermost cells are unbounded, and so stay by themselves. */
    private static double[] thinned(double[] edges, double low, double high, double margin) {
        DoubleStream.Builder kept = DoubleStream.builder().add(edges[0]);
        double start = edges[0];
        for (int i = 1; i < edges.length; i++) {
            boolean isInner = i > 1 && i < edges.length - 2;
            double outside = isInner ? Math.max(low - edges[i + 1], start - high) : -1;
            if (outside < 0 || edges[i + 1] - start > WIDTH * (outside + margin / 2)) {
                start = edges[i];
                kept.add(start);
            }
        }
        return kept.build().toArray();
    }

    public ParameterCells members() {
        return members;
    }

    /** The cells after merging. */
    public ParameterCells cells() {
        return cells;
    }

    public boolean mergesAny() {
        return cells.count() < members.count();
    }

    private interface Membership {
        void accept(int member, int cell, double share);
    }

    private void forEach(Membership action) {
        int member = 0;
        for (int k = 0; k < cells.count(2); k++) {
            for (int j = 0; j < homes[1].length; j++) {
                int row = cells.count(0) * (homes[1][j] + cells.count(1) * k);
                for (int i = 0; i < homes[0].length; i++) {
                    action.accept(member++, row + homes[0][i], shares[0][i] * shares[1][j]);
                }
            }
        }
    }

    /** Per merged cell, the weighted mean of its members' values. */
    public double[] mean(double[] values) {
        double[] means = new double[cells.count()];
        forEach((member, cell, share) -> means[cell] += share * values[member]);
        return means;
    }

    /** The transpose of {@link #mean}, added to one sum per member. */
    public void shareOut(double[] values, double[] sums) {
        forEach((member, cell, share) -> sums[member] += share * values[cell]);
    }

    /** The same for a column of values per merged cell, whose entries go to those rows of the members' columns. */
    public void shareOut(float[][] values, int[] rows, float[][] columns) {
        forEach((member, cell, share) -> {
            for (int i = 0; i < rows.length; i++) {
                columns[member][rows[i]] = (float) (share * values[cell][i]);
            }
        });
    }

    public double[] geometricMean(double[] values) {
        return mergesAny()
                ? Arrays.stream(mean(Arrays.stream(values).map(Math::log).toArray()))
                        .map(Math::exp)
                        .toArray()
                : values;
    }

    /** Each member gets the value of its merged cell. */
    public double[] perMember(double[] values) {
        double[] own = new double[members.count()];
        forEach((member, cell, share) -> own[member] = values[cell]);
        return own;
    }
}
