package dev.resistivity.internal.forward.verify;

import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.internal.Workers;

/**
 * How far one grid's results are off, over all its nodes.
 *
 * @param solution U − u
 * @param extrapolated Ũ − u
 * @param guess W − U
 */
public record Errors(Norms solution, Norms extrapolated, Norms guess) {
    private static final int SLABS = 16;

    /** The root mean square and the largest size. */
    public record Norms(double l2, double max) {}

    /** The extrapolated solution and the guess may be the solution itself. */
    static Errors of(
            Field.Function exact, NodeValues solution, NodeValues extrapolated, NodeValues guess, int threads) {
        Grid grid = solution.grid();
        Tally[][] tallies = new Tally[3][SLABS];
        try (Workers workers = new Workers(threads)) {
            workers.forEach(SLABS, slab -> {
                int n = grid.nodes(0);
                for (Tally[] kind : tallies) {
                    kind[slab] = new Tally(n);
                }
                Field.Row known = exact.along(grid.coordinates(0));
                double[] truth = new double[n];
                double[] computed = new double[n];
                double[] other = new double[n];
                for (int k = grid.nodes(2) * slab / SLABS; k < grid.nodes(2) * (slab + 1) / SLABS; k++) {
                    for (int j = 0; j < grid.nodes(1); j++) {
                        known.fill(grid.coordinate(1, j), grid.coordinate(2, k), truth);
                        solution.row(j, k, computed);
                        tallies[0][slab].add(computed, truth);
                        extrapolated.row(j, k, other);
                        tallies[1][slab].add(other, truth);
                        guess.row(j, k, other);
                        tallies[2][slab].add(other, computed);
                    }
                }
            });
        }
        return new Errors(norms(tallies[0], grid), norms(tallies[1], grid), norms(tallies[2], grid));
    }

    private static Norms norms(Tally[] tallies, Grid grid) {
        double sum = 0;
        double largest = 0;
        for (Tally tally : tallies) {
            for (int i = 0; i < tally.squares.length; i++) {
                sum += tally.squares[i];
                largest = Math.max(largest, tally.largest[i]);
            }
        }
        return new Norms(Math.sqrt(sum / grid.nodeCount()), largest);
    }

    /** Keeps a sum and a maximum for each place in the row, which lets the compiler use vectors. */
    private static final class Tally {
        private final double[] squares;
        private final double[] largest;

        Tally(int length) {
            squares = new double[length];
            largest = new double[length];
        }

        void add(double[] a, double[] b) {
            for (int i = 0; i < squares.length; i++) {
                double difference = a[i] - b[i];
                squares[i] += difference * difference;
                largest[i] = Math.max(largest[i], Math.abs(difference));
            }
        }
    }
}
