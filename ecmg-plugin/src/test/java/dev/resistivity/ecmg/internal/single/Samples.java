package dev.resistivity.ecmg.internal.single;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Small lopsided grids and random data. */
public final class Samples {
    static final Sweeps SERIAL = new Sweeps(new Workers(1), Monitor.SILENT);

    private Samples() {}

    /** Cells between 0.1 and 0.4 wide. */
    static Grid stretched(int... cells) {
        Random random = new Random(1);
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            axes[axis] = new double[cells[axis] + 1];
            for (int i = 0; i < cells[axis]; i++) {
                axes[axis][i + 1] = axes[axis][i] + random.nextDouble(0.1, 0.4);
            }
        }
        return Grid.of(axes[0], axes[1], axes[2]);
    }

    static double[] random(int count, double low, double high) {
        return new Random(count).doubles(count, low, high).toArray();
    }

    /** A vector that holds one value per node. */
    static double[] laidOut(RowLayout layout, double[] values) {
        Grid grid = layout.grid();
        double[] vector = layout.vector();
        for (int row = 0; row < values.length / grid.nodes(0); row++) {
            System.arraycopy(
                    values,
                    row * grid.nodes(0),
                    vector,
                    layout.at(row % grid.nodes(1), row / grid.nodes(1)),
                    grid.nodes(0));
        }
        return vector;
    }

    /** One value per node, from rows whose padding must be zero. */
    static double[] values(RowLayout layout, Rows rows) {
        Grid grid = layout.grid();
        double[] values = new double[grid.nodeCount()];
        double[] row = layout.row();
        Rows.Writer writer = rows.open();
        for (int n = 0; n < values.length / grid.nodes(0); n++) {
            writer.write(n % grid.nodes(1), n / grid.nodes(1), row, 0);
            System.arraycopy(row, 0, values, n * grid.nodes(0), grid.nodes(0));
            assertThat(Arrays.stream(row, grid.nodes(0), row.length).allMatch(value -> value == 0))
                    .isTrue();
        }
        return values;
    }

    static double[] atNodes(Grid grid, Field.Function function) {
        double[] values = new double[grid.nodeCount()];
        Arrays.setAll(values, n -> {
            int i = n % grid.nodes(0);
            int j = n / grid.nodes(0) % grid.nodes(1);
            int k = n / grid.nodes(0) / grid.nodes(1);
            return function.at(grid.coordinate(0, i), grid.coordinate(1, j), grid.coordinate(2, k) + grid.shift(i, j));
        });
        return values;
    }

    /** The largest difference, or NaN. */
    public static double distance(double[] a, double[] b) {
        assertThat(a.length).isEqualTo(b.length);
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
