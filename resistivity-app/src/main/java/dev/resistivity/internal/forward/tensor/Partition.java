package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Measurement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides a large survey into parts with grids of their own, before anything is solved. One grid for all costs the
 * electrodes times the area, and parts make that linear.
 *
 * <p>A part's grid is taken to have the whole grid's cells among its electrodes, and as many around them as the whole
 * has around the survey. The readings are halved again and again, by place or by direction, and the cheapest cut of that
 * tree is kept.
 */
final class Partition {
    /** Solvers take so many electrodes at a time. */
    private static final int BATCH = 16;

    private final Measurements layout;

    /** Per horizontal axis: each load's cell, and the cells that any part has besides those among its loads. */
    private final int[][] cells = new int[2][];

    private final int[] margins = new int[2];

    /** No part has more lines than these. */
    private final int[] most = new int[2];

    /** Per measurement, what the halves are sorted by: its middle along x and y, and its length along x less that along y. */
    private final int[][] keys;

    private final double share;
    private final int[] seen;
    private int visit;

    private record Parts(List<int[]> measurements, double work) {}

    Partition(Site site, Grid base, boolean mergesCells) {
        int farLines = mergesCells ? FittedConstants.MERGED_LINES : FittedConstants.FAR_LINES;
        share = mergesCells ? FittedConstants.MERGING_PARTS_SHARE : FittedConstants.PARTS_SHARE;
        layout = site.layout();
        seen = new int[layout.loadCount()];
        keys = new int[3][layout.measurementCount()];
        for (int axis = 0; axis < 2; axis++) {
            cells[axis] = new int[seen.length];
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int load = 0; load < seen.length; load++) {
                double x = site.electrodes().get(load).along(axis);
                cells[axis][load] = InterpolationWeights.cellAt(base, axis, x);
                low = Math.min(low, cells[axis][load]);
                high = Math.max(high, cells[axis][load]);
            }
            margins[axis] = base.nodes(axis) - (high - low) + farLines;
            most[axis] = base.nodes(axis) + FittedConstants.FAR_LINES;
            addKeys(axis);
        }
    }

    private void addKeys(int axis) {
        for (int m = 0; m < layout.measurementCount(); m++) {
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int load : loads(m)) {
                low = load < 0 ? low : Math.min(low, cells[axis][load]);
                high = load < 0 ? high : Math.max(high, cells[axis][load]);
            }
            keys[axis][m] = low + high;
            keys[2][m] += axis == 0 ? high - low : low - high;
        }
    }

    private int[] loads(int m) {
        Measurement own = layout.measurement(m);
        return new int[] {own.source(), own.counterSource(), own.receiver(), own.counterReceiver()};
    }

    /** The parts, or none if they would save too little. */
    List<int[]> parts() {
        int[] all = IntStream.range(0, layout.measurementCount()).toArray();
        Parts best = cheapest(all, 0);
        return best.work() < share * work(all) ? best.measurements() : List.of();
    }

    /** A cut that gains nothing may lead to one that does, so {@code vain} of them in a row are tried. */
    private Parts cheapest(int[] some, int vain) {
        Parts whole = new Parts(List.of(some), work(some));
        Parts best = whole;
        // Readings along x and along y are best parted first, though that alone doubles the work.
        for (List<int[]> halves : List.of(byPlace(some), split(some, 2, 0.5))) {
            double work = halves.isEmpty() ? 0 : work(halves.get(0)) + work(halves.get(1));
            int failures = work < whole.work() ? 0 : vain + 1;
            if (!halves.isEmpty() && failures < 2) {
                Parts below = cheapest(halves.get(0), failures);
                Parts above = cheapest(halves.get(1), failures);
                if (below.work() + above.work() < best.work()) {
                    best = new Parts(
                            Stream.concat(below.measurements().stream(), above.measurements().stream())
                                    .toList(),
                            below.work() + above.work());
                }
            }
        }
        return best;
    }

    private List<int[]> byPlace(int[] some) {
        List<int[]> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 2; axis++) {
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int m : some) {
                low = Math.min(low, keys[axis][m]);
                high = Math.max(high, keys[axis][m]);
            }
            List<int[]> halves = split(some, axis, (low + high) / 2.0);
            double work = halves.isEmpty() ? least : work(halves.get(0)) + work(halves.get(1));
            if (work < least) {
                least = work;
                best = halves;
            }
        }
        return best;
    }

    /** Those whose key is below a limit and the others, unless either are none. */
    private List<int[]> split(int[] some, int key, double limit) {
        int[][] halves = new int[2][some.length];
        int[] counts = new int[2];
        for (int m : some) {
            int side = keys[key][m] < limit ? 0 : 1;
            halves[side][counts[side]++] = m;
        }
        return counts[0] == 0 || counts[1] == 0
                ? List.of()
                : List.of(Arrays.copyOf(halves[0], counts[0]), Arrays.copyOf(halves[1], counts[1]));
    }

    /** In columns of nodes times electrodes. */
    private double work(int[] some) {
        visit++;
        int count = 0;
        int[] low = {Integer.MAX_VALUE, Integer.MAX_VALUE};
        int[] high = {0, 0};
        for (int m : some) {
            for (int load : loads(m)) {
                if (load >= 0 && seen[load] != visit) {
                    seen[load] = visit;
                    count++;
                    for (int axis = 0; axis < 2; axis++) {
                        low[axis] = Math.min(low[axis], cells[axis][load]);
                        high[axis] = Math.max(high[axis], cells[axis][load]);
                    }
                }
            }
        }
        double columns = (double) Math.min(high[0] - low[0] + margins[0], most[0])
                * Math.min(high[1] - low[1] + margins[1], most[1]);
        return columns * ((count + BATCH - 1) / BATCH * BATCH + FittedConstants.SET_UP);
    }
}
