package dev.resistivity.solver.testkit;

import static dev.resistivity.solver.Measurement.NONE;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A survey in small: point loads on top of a lopsided grid with uneven cells, and β that jumps at random. */
enum Sample {
    SCALAR,
    OTHER_SCALAR,
    CONSTANT,
    TENSOR,
    SHIFTED,
    SHIFTED_CONSTANT,
    SHIFTED_TENSOR;

    static final int GRIDS = 3;

    /** One more than a whole number of vectors of any width. */
    static final int LOADS = 17;

    private static final Grid BASE =
            Grid.of(new double[] {-3, 0, 1, 2.2, 3, 6}, new double[] {-2, 0, 1.3, 3}, new double[] {-4, -1, 0});

    /** Dipoles and poles as sources and receivers, a load read by itself, and a measurement that is exactly zero. */
    static Pairs pairs() {
        List<Measurement> measurements = new ArrayList<>();
        for (int a = 0; a + 1 < LOADS; a++) {
            measurements.add(new Measurement(a, a + 1, (a + 5) % LOADS, (a + 6) % LOADS));
        }
        measurements.add(Measurement.of(3, 3));
        measurements.add(new Measurement(2, NONE, 9, 10));
        measurements.add(new Measurement(16, 0, 7, NONE));
        measurements.add(new Measurement(4, 12, 8, 8));
        return Pairs.of(measurements);
    }

    static Grid flatGrid(int level) {
        return level == 0 ? BASE : flatGrid(level - 1).halved();
    }

    Problem problem(int level) {
        Grid grid = flatGrid(level);
        Map<Face, Boundary> faces = new EnumMap<>(Face.class);
        for (Face face : List.of(Face.X_LOW, Face.X_HIGH, Face.Y_LOW, Face.Y_HIGH, Face.Z_LOW)) {
            faces.put(face, new Boundary.Absorbing(0.2 + 0.1 * faces.size()));
        }
        Element element = this == OTHER_SCALAR ? Element.CONSISTENT : Element.BLENDED.lumpedBeyond(2);
        boolean shifted = this == SHIFTED || this == SHIFTED_CONSTANT || this == SHIFTED_TENSOR;
        return new Problem(shifted ? tilted(grid) : grid, beta(level), element, faces, loads(level));
    }

    private static Grid tilted(Grid grid) {
        double[] shift = new double[grid.nodes(0) * grid.nodes(1)];
        int nx = grid.nodes(0);
        Arrays.setAll(shift, n -> 0.4 * grid.coordinate(0, n % nx) - 0.2 * grid.coordinate(1, n / nx));
        return grid.shifted(shift);
    }

    /** Constant in each cell of the base grid, with contrasts up to 100. */
    private Coefficient beta(int level) {
        if (this == CONSTANT || this == SHIFTED_CONSTANT) {
            return new Coefficient.Scalar(new Field.Constant(0.3));
        }
        Grid grid = flatGrid(level);
        double[] base = new Random(name().hashCode())
                .doubles(BASE.cellCount())
                .map(random -> Math.pow(100, random - 1))
                .toArray();
        double[] cells = new double[grid.cellCount()];
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                for (int i = 0; i < grid.cells(0); i++) {
                    cells[grid.cell(i, j, k)] = base[BASE.cell(i >> level, j >> level, k >> level)];
                }
            }
        }
        if (this != TENSOR && this != SHIFTED_TENSOR) {
            return new Coefficient.Scalar(new Field.Cells(cells));
        }
        double[] shape = {2, 1, 0.5, 0.3, -0.2, 0.1};
        double[] tensors = new double[6 * cells.length];
        Arrays.setAll(tensors, n -> cells[n / 6] * shape[n % 6]);
        return new Coefficient.Tensor(tensors);
    }

    /** Each is shared between two nodes of the base grid's top. */
    private static List<Load> loads(int level) {
        Grid grid = flatGrid(level);
        List<Load> loads = new ArrayList<>();
        for (int load = 0; load < LOADS; load++) {
            int i = load % 5;
            int j = (load / 5) << level;
            int[] nodes = {grid.node(i << level, j, grid.cells(2)), grid.node((i + 1) << level, j, grid.cells(2))};
            loads.add(new Load.Nodal(nodes, new double[] {0.75, 0.25}));
        }
        return loads;
    }
}
