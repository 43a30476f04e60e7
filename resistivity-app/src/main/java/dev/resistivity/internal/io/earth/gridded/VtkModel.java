package dev.resistivity.internal.io.earth.gridded;

import static dev.resistivity.internal.io.earth.gridded.AxisOrder.point;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.vtk.DataArray;
import dev.resistivity.internal.io.vtk.VtkReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Resistivities from a cell array of a {@code .vtr} file, or of a {@code .vts} file that is turned or draped. */
public final class VtkModel {
    private final Path file;
    private final VtkReader grid;

    private VtkModel(Path file) {
        this.file = file;
        this.grid = VtkReader.read(file);
    }

    public static GriddedModel read(Path file, String array, boolean extended, List<String> notes) {
        VtkModel model = new VtkModel(file);
        double[] resistivity = model.resistivities(array, notes);
        GriddedModel read = model.grid.isRectilinear()
                ? model.rectilinear(resistivity, extended)
                : model.structured(resistivity, extended);
        for (double[] edges : List.of(read.x(), read.y(), read.z())) {
            for (int i = 1; i < edges.length; i++) {
                if (!(edges[i] > edges[i - 1])) {
                    throw model.fault("the nodes repeat or turn back along an axis; put them in order");
                }
            }
        }
        if (read.followsGround()) {
            notes.add(file + ": the grid is draped, so its top is laid on this model's ground");
        }
        return read;
    }

    private double[] resistivities(String name, List<String> notes) {
        DataArray array = grid.cellArray(name);
        if (array.components() != 1) {
            throw fault("the array " + name + " has " + array.components() + " values per cell; name one of ohm m");
        }
        double[] values = new double[(grid.nodes(0) - 1) * (grid.nodes(1) - 1) * (grid.nodes(2) - 1)];
        Arrays.setAll(values, i -> {
            double value = array.values()[i];
            return value >= Cells.LEAST_RESISTIVITY && Double.isFinite(value) ? value : Double.NaN;
        });
        BitSet hidden = grid.hiddenCells();
        hidden.stream().forEach(cell -> values[cell] = Double.NaN);
        Cells.reportBlanks(
                values,
                file,
                (hidden.isEmpty() ? "" : "are hidden, or ") + "have no positive, finite resistivity",
                notes);
        for (String other : grid.cellArrayNames()) {
            if (other.contains("chargeability") || other.contains("tensor")) {
                notes.add("warning: " + file + ": " + other + " is not read; gridded cells have one resistivity");
            }
        }
        return values;
    }

    private GriddedModel rectilinear(double[] resistivity, boolean extended) {
        AxisOrder order = AxisOrder.ofRectilinear(grid);
        return new GriddedModel(
                Frame.MAP,
                order.coordinates(0, grid.coordinates(0)),
                order.coordinates(1, grid.coordinates(1)),
                order.coordinates(2, grid.coordinates(2)),
                false,
                order.cells(resistivity),
                extended);
    }

    /** Recovers the axes from the edges that meet at the first node, and checks every node against them. */
    private GriddedModel structured(double[] resistivity, boolean extended) {
        double[] given = grid.points();
        AxisOrder order = AxisOrder.ofStructured(grid, given);
        double[] points = order.points(given);
        int nx = order.nodes(0);
        int ny = order.nodes(1);
        int nz = order.nodes(2);
        Point first = point(points, 0);
        Point side = point(points, nx - 1).minus(first);
        double length = Math.hypot(side.x(), side.y());
        Frame frame = new Frame(first.x(), first.y(), side.x() / length, side.y() / length);
        double[] x = new double[nx];
        double[] y = new double[ny];
        double[] z = new double[nz];
        Arrays.setAll(x, i -> frame.toLocal(point(points, i)).x());
        Arrays.setAll(y, j -> frame.toLocal(point(points, j * nx)).y());
        Arrays.setAll(z, k -> point(points, k * nx * ny).z());
        double tolerance = 1e-6 * (length + Math.abs(y[ny - 1]) + Math.abs(z[nz - 1] - z[0]));
        boolean draped = false;
        for (int node = 0; node < nx * ny * nz; node++) {
            double shift = point(points, node % (nx * ny)).z() - z[0];
            Point expected = new Point(x[node % nx], y[node / nx % ny], z[node / (nx * ny)] + shift);
            if (!(frame.toLocal(point(points, node)).distance(expected) <= tolerance)) {
                throw fault("node " + node + " is off the grid's lines; only turned or draped tensor grids are read");
            }
            draped |= Math.abs(shift) > tolerance;
        }
        double top = draped ? z[nz - 1] : 0;
        Arrays.setAll(z, k -> z[k] - top);
        return new GriddedModel(frame, x, y, z, draped, order.cells(resistivity), extended);
    }

    private InputException fault(String causeAndCure) {
        return new InputException(file + ": " + causeAndCure);
    }
}
