package dev.resistivity.internal.io.earth.terrain;

import java.util.BitSet;

/** Fills a lattice's missing values, each with the mean of its neighbours. A plane with a hole stays a plane. */
final class Gaps {
    private static final double SETTLED = 1e-7;
    private static final double OVER_RELAXATION = 1.8;

    /** Bounds the time spent on wide gaps, which then stay nearer to the first guess. */
    private static final long MAX_UPDATES = 20_000_000;

    private final double[] z;
    private final int columns;

    private Gaps(double[] z, int columns) {
        this.z = z;
        this.columns = columns;
    }

    /** Replaces every NaN. At least one value must be known. */
    static void fill(double[] z, int columns) {
        Gaps gaps = new Gaps(z, columns);
        gaps.relax(gaps.growInwards());
    }

    /** Gives each gap a first value, from the rim inwards, and returns them in that order. */
    private int[] growInwards() {
        BitSet waiting = new BitSet(z.length);
        for (int cell = 0; cell < z.length; cell++) {
            waiting.set(cell, Double.isNaN(z[cell]));
        }
        int[] order = new int[waiting.cardinality()];
        int queued = 0;
        for (int cell = waiting.nextSetBit(0); cell >= 0; cell = waiting.nextSetBit(cell + 1)) {
            if (!Double.isNaN(meanAround(cell))) {
                order[queued++] = cell;
                waiting.clear(cell);
            }
        }
        for (int cell : order) {
            z[cell] = meanAround(cell);
            for (int side = 0; side < 4; side++) {
                int next = neighbour(cell, side);
                if (next >= 0 && waiting.get(next)) {
                    order[queued++] = next;
                    waiting.clear(next);
                }
            }
        }
        return order;
    }

    private void relax(int[] gaps) {
        double change = Double.POSITIVE_INFINITY;
        for (long sweeps = MAX_UPDATES / gaps.length; sweeps > 0 && change > SETTLED; sweeps--) {
            double factor = sweeps > 10 ? OVER_RELAXATION : 1;
            change = 0;
            for (int cell : gaps) {
                double step = meanAround(cell) - z[cell];
                z[cell] += factor * step;
                change = Math.max(change, Math.abs(step));
            }
        }
    }

    /** NaN if no neighbour has a value. */
    private double meanAround(int cell) {
        double sum = 0;
        int known = 0;
        for (int side = 0; side < 4; side++) {
            int next = neighbour(cell, side);
            if (next >= 0 && !Double.isNaN(z[next])) {
                sum += z[next];
                known++;
            }
        }
        return sum / known;
    }

    /** Negative beyond the edge. */
    private int neighbour(int cell, int side) {
        return switch (side) {
            case 0 -> cell % columns > 0 ? cell - 1 : -1;
            case 1 -> cell % columns < columns - 1 ? cell + 1 : -1;
            case 2 -> cell - columns;
            default -> cell + columns < z.length ? cell + columns : -1;
        };
    }
}
