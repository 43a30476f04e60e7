package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.common.Serendipity;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import org.jspecify.annotations.Nullable;

/**
 * What one load's solutions so far say about finer grids, by the extrapolations of Pan, He and Hu (docs/method.md).
 *
 * @param solution U¹, on the latest grid
 * @param change D = U¹ − U⁰ on the grid before that, if there was one
 */
record History(RowLayout layout, double[] solution, double @Nullable [] change) {
    /** The history after a solution on the next grid. This one's solution is overwritten. */
    History then(RowLayout finer, double[] next, Sweeps sweeps) {
        int nodes = layout.grid().nodes(0);
        sweeps.run(layout.whole(), sums -> (j, k) -> {
            int at = layout.at(j, k);
            int from = finer.at(2 * j, 2 * k);
            for (int i = 0; i < nodes; i++) {
                solution[at + i] = next[from + 2 * i] - solution[at + i];
            }
        });
        return new History(finer, next, solution);
    }

    /** Ũ = U¹ + P D / 3, which has no h² error. */
    Rows extrapolated() {
        return change == null
                ? layout.rows(solution)
                : RowTransfer.linearTo(layout).added(solution, 1.0 / 3, change);
    }

    /** P U¹ on the next grid. */
    Rows interpolated(RowLayout finer) {
        return RowTransfer.linearTo(finer).prolonged(solution.clone());
    }

    /** The first guess W on the next grid: U¹ + P D / 4 has that grid's h² error, and is interpolated quadratically. */
    Rows guess(RowLayout finer, boolean lagrange, Sweeps sweeps) {
        if (change == null) {
            return interpolated(finer);
        }
        double[] values = layout.vector();
        sweeps.store(layout.whole(), RowTransfer.linearTo(layout).added(solution, 0.25, change), values);
        if (!lagrange) {
            Serendipity centres = new Serendipity(layout.grid(), layout.width(), layout.planeStride()) {
                @Override
                protected double get(int node) {
                    return values[node];
                }

                @Override
                protected void set(int node, double value) {
                    values[node] = value;
                }
            };
            sweeps.run(layout.whole(), sums -> (j, k) -> centres.fill(j, k, layout.at(j, k)));
        }
        return RowTransfer.quadraticTo(finer).prolonged(values);
    }
}
