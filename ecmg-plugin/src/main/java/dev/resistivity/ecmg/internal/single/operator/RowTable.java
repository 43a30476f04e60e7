package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** A value per node. Where all inner rows are alike, nine rows stand for all, and they stay in the cache. */
public final class RowTable {
    private final RowLayout layout;
    private final RowLayout stored;
    private final boolean repeats;
    private final double[] values;

    RowTable(RowLayout layout, boolean repeats, Rows rows, Sweeps sweeps) {
        double[] three = {0, 1, 2};
        Grid grid = layout.grid();
        this.layout = layout;
        this.repeats = repeats;
        this.stored = repeats ? layout.on(Grid.of(grid.coordinates(0), three, three)) : layout;
        this.values = stored.vector();
        if (repeats) {
            int[] sampleJ = {0, 1, grid.cells(1)};
            int[] sampleK = {0, 1, grid.cells(2)};
            Rows.Writer writer = rows.open();
            for (int n = 0; n < 9; n++) {
                writer.write(sampleJ[n % 3], sampleK[n / 3], values, stored.at(n % 3, n / 3));
            }
        } else {
            sweeps.store(layout, rows, values);
        }
    }

    /** One at every node. */
    public static RowTable ones(RowLayout layout, Sweeps sweeps) {
        int nodes = layout.grid().nodes(0);
        return new RowTable(layout, true, () -> (j, k, out, at) -> Arrays.fill(out, at, at + nodes, 1), sweeps);
    }

    public double[] values() {
        return values;
    }

    public Rows rows() {
        return () -> (j, k, out, at) -> System.arraycopy(values, at(j, k), out, at, layout.width());
    }

    /** Where the row (j, k) starts. */
    public int at(int j, int k) {
        return repeats ? stored.at(kind(1, j), kind(2, k)) : stored.at(j, k);
    }

    private int kind(int axis, int node) {
        return node == 0 ? 0 : node < layout.grid().cells(axis) ? 1 : 2;
    }
}
