package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.MaterialArrays;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts the earth and the last level's fields down to the survey's surroundings, for viewing. */
record Volumes(GridJob task, List<Shown> levels, @Nullable Solution solution) {
    /** Beyond so many nodes in one field, or in all together, a coarser grid's nodes are shown. */
    private static final double MOST_NODES = 1e6;

    private static final double MOST_NODES_IN_ALL = 2e7;

    /** A grid that may be shown, with so many parts to a cell. */
    record Shown(Grid grid, int parts, Supplier<Conductivity> conductivity) {}

    private Site site() {
        return task.site();
    }

    /** The finest grid that is small enough, of those whose nodes the last one has too; or else the coarsest of them. */
    private Shown shown() {
        double most = Math.min(MOST_NODES, MOST_NODES_IN_ALL / task.fields().size());
        int finest = levels.get(levels.size() - 1).parts();
        return levels.stream()
                .filter(level -> finest % level.parts() == 0)
                .reduce((coarse, fine) -> Window.around(site(), fine.grid()).nodeCount() > most ? coarse : fine)
                .orElseThrow();
    }

    /** There is a solution if any fields are wanted. */
    Volume build() {
        Shown shown = shown();
        int parts = shown.parts();
        boolean extrapolated = task.can(ForwardSolver.Capability.EXTRAPOLATION);
        Window window = Window.around(site(), shown.grid());
        Grid grid = window.cut(site().ground(0, 0));
        Conductivity conductivity = cut(shown.conductivity().get(), window, grid);
        double[] resistivity = new double[grid.cellCount()];
        Arrays.setAll(resistivity, cell -> 1 / conductivity.at(cell).mean());
        List<Volume.Potential> potentials = new ArrayList<>();
        for (Injection injection : task.fields()) {
            double[] volts = new double[grid.nodeCount()];
            for (int electrode : new int[] {injection.a(), injection.b()}) {
                if (electrode > 0 && solution != null) {
                    int load = site().layout().load(electrode);
                    NodeValues pole = extrapolated ? solution.extrapolated(load) : solution.field(load);
                    add(electrode == injection.a() ? 1 : -1, pole, parts, window, grid, volts);
                }
            }
            potentials.add(new Volume.Potential(
                    injection.a(), injection.b(), volts, currentDensity(grid, conductivity, volts)));
        }
        return new Volume(site().frame(), grid, resistivity, materialArrays(grid, conductivity), potentials);
    }

    private static Conductivity cut(Conductivity whole, Window window, Grid to) {
        int width = whole.isTensor() ? 6 : 1;
        double[] values = new double[width * to.cellCount()];
        for (int k = 0; k < to.cells(2); k++) {
            for (int j = 0; j < to.cells(1); j++) {
                int row = window.grid().cell(window.first(0), window.first(1) + j, window.first(2) + k);
                System.arraycopy(whole.values(), width * row, values, width * to.cell(0, j, k), width * to.cells(0));
            }
        }
        return new Conductivity(values, whole.isTensor());
    }

    private void add(int sign, NodeValues pole, int parts, Window window, Grid grid, double[] volts) {
        int stride = levels.get(levels.size() - 1).parts() / parts;
        double[] row = new double[pole.grid().nodes(0)];
        for (int k = 0; k < grid.nodes(2); k++) {
            for (int j = 0; j < grid.nodes(1); j++) {
                pole.row((window.first(1) + j) * stride, (window.first(2) + k) * stride, row);
                int first = window.first(0);
                int at = grid.node(0, j, k);
                for (int i = 0; i < grid.nodes(0); i++) {
                    volts[at + i] += sign * row[(first + i) * stride];
                }
            }
        }
    }

    /** J = −σ∇u at the cells' centres, along the user's axes. */
    private double[] currentDensity(Grid grid, Conductivity conductivity, double[] u) {
        double[] density = new double[3 * grid.cellCount()];
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                currentDensity(grid, conductivity, u, j, k, density);
            }
        }
        return density;
    }

    private void currentDensity(Grid grid, Conductivity conductivity, double[] u, int j, int k, double[] density) {
        Frame frame = site().frame();
        int south = grid.node(0, j, k);
        int north = grid.node(0, j + 1, k);
        int up = grid.nodes(0) * grid.nodes(1);
        for (int i = 0; i < grid.cells(0); i++) {
            double dx = 0;
            double dy = 0;
            double dz = 0;
            for (int side = 0; side < 2; side++) {
                int s = south + i + side * up;
                int n = north + i + side * up;
                dx += u[s + 1] - u[s] + u[n + 1] - u[n];
                dy += u[n] - u[s] + u[n + 1] - u[s + 1];
                dz += (2 * side - 1) * (u[s] + u[s + 1] + u[n] + u[n + 1]);
            }
            dz /= 4 * grid.width(2, k);
            dx = dx / (4 * grid.width(0, i)) - (grid.isShifted() ? grid.slope(0, i, j) * dz : 0);
            dy = dy / (4 * grid.width(1, j)) - (grid.isShifted() ? grid.slope(1, i, j) * dz : 0);
            int cell = grid.cell(i, j, k);
            Point flow = conductivity.at(cell).times(new Point(-dx, -dy, -dz));
            density[3 * cell] = frame.cos() * flow.x() - frame.sin() * flow.y();
            density[3 * cell + 1] = frame.sin() * flow.x() + frame.cos() * flow.y();
            density[3 * cell + 2] = flow.z();
        }
    }

    private List<Volume.CellArray> materialArrays(Grid grid, Conductivity conductivity) {
        Frame back = new Frame(0, 0, site().frame().cos(), -site().frame().sin());
        Material[] materials =
                site().earth().isChargeable() || site().earth().hasPhases() ? materials(grid) : new Material[0];
        return MaterialArrays.of(
                site().earth(),
                grid.cellCount(),
                cell -> back.toLocal(conductivity.at(cell).inverse()),
                cell -> materials[cell]);
    }

    private Material[] materials(Grid grid) {
        Geology geology = new Geology(site().earth());
        double top = grid.coordinate(2, grid.cells(2));
        Material[] values = new Material[grid.cellCount()];
        for (int column = 0; column < grid.cells(0) * grid.cells(1); column++) {
            int i = column % grid.cells(0);
            int j = column / grid.cells(0);
            double x = grid.coordinate(0, i) + grid.width(0, i) / 2;
            double y = grid.coordinate(1, j) + grid.width(1, j) / 2;
            Point ground = site().frame().toMap(new Point(x, y, site().ground(x, y)));
            for (int k = 0; k < grid.cells(2); k++) {
                double depth = top - grid.coordinate(2, k) - grid.width(2, k) / 2;
                values[grid.cell(i, j, k)] = geology.at(ground.x(), ground.y(), ground.z() - depth, depth);
            }
        }
        return values;
    }
}
