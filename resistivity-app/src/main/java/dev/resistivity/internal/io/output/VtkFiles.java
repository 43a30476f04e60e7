package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.report.ReadingColumns;
import dev.resistivity.internal.io.report.ReadingColumns.Column;
import dev.resistivity.internal.io.text.WholeFile.Content;
import dev.resistivity.internal.io.vtk.DataArray;
import dev.resistivity.internal.io.vtk.VtkWriter;
import dev.resistivity.solver.Grid;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Volumes, electrodes, pipes and readings as VTK files, in the user's coordinates. */
final class VtkFiles {
    private VtkFiles() {}

    /**
     * The volume's files by name: STEM.vtr, or STEM.vts if it is turned or draped, with the first injection's field.
     * Further injections go into the folder STEM, and STEM.pvd lists them all.
     */
    static Map<String, Content> volume(String stem, Volume volume) {
        String extension = isRectilinear(volume) ? ".vtr" : ".vts";
        Map<String, Content> files = new LinkedHashMap<>();
        files.put(stem + extension, out -> grid(volume, 0, out));
        for (int i = 1; i < volume.potentials().size(); i++) {
            int injection = i;
            Volume.Potential field = volume.potentials().get(i);
            String name = stem + "/step" + (i + 1) + "-a" + field.a() + "-b" + field.b() + extension;
            files.put(name, out -> grid(volume, injection, out));
        }
        if (files.size() > 1) {
            List<String> steps = List.copyOf(files.keySet());
            files.put(stem + ".pvd", out -> new VtkWriter(out).series(steps));
        }
        return files;
    }

    static void mesh(FittedMesh mesh, OutputStream out) throws IOException {
        List<DataArray> atPoints =
                mesh.volts().length == 0 ? List.of() : List.of(DataArray.floats("potential_V", 1, mesh.volts()));
        List<DataArray> inCells = new ArrayList<>();
        for (Volume.CellArray array : mesh.cellArrays()) {
            inCells.add(DataArray.floats(array.name(), array.components(), array.values()));
        }
        new VtkWriter(out).simplices(mesh.corners(), mesh.points(), mesh.cells(), atPoints, inCells);
    }

    private static boolean isRectilinear(Volume volume) {
        return !volume.frame().isTurned() && !volume.grid().isShifted();
    }

    private static void grid(Volume volume, int injection, OutputStream out) throws IOException {
        List<DataArray> atNodes = new ArrayList<>();
        List<DataArray> inCells = new ArrayList<>();
        inCells.add(DataArray.floats("resistivity_ohm_m", 1, volume.resistivity()));
        if (!volume.potentials().isEmpty()) {
            Volume.Potential field = volume.potentials().get(injection);
            atNodes.add(DataArray.floats("potential_V", 1, field.volts()));
            inCells.add(DataArray.floats("current_density_A_m2", 3, field.currentDensity()));
        }
        for (Volume.CellArray array : volume.cellArrays()) {
            inCells.add(DataArray.floats(array.name(), array.components(), array.values()));
        }
        Grid grid = volume.grid();
        if (isRectilinear(volume)) {
            double[] x = moved(grid.coordinates(0), volume.frame().east());
            double[] y = moved(grid.coordinates(1), volume.frame().north());
            new VtkWriter(out).rectilinear(x, y, grid.coordinates(2), atNodes, inCells);
        } else {
            int[] nodes = {grid.nodes(0), grid.nodes(1), grid.nodes(2)};
            new VtkWriter(out).structured(nodes, nodes(volume.frame(), grid), atNodes, inCells);
        }
    }

    private static double[] moved(double[] coordinates, double origin) {
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] += origin;
        }
        return coordinates;
    }

    /** One plane of nodes, copied to each level. */
    private static double[] nodes(Frame frame, Grid grid) {
        double[] plane = new double[3 * grid.nodes(0) * grid.nodes(1)];
        for (int j = 0; j < grid.nodes(1); j++) {
            for (int i = 0; i < grid.nodes(0); i++) {
                int at = 3 * grid.node(i, j, 0);
                plane[at] = frame.mapX(grid.coordinate(0, i), grid.coordinate(1, j));
                plane[at + 1] = frame.mapY(grid.coordinate(0, i), grid.coordinate(1, j));
                plane[at + 2] = grid.shift(i, j);
            }
        }
        double[] points = new double[Math.multiplyExact(plane.length, grid.nodes(2))];
        for (int k = 0; k < grid.nodes(2); k++) {
            System.arraycopy(plane, 0, points, k * plane.length, plane.length);
            double z = grid.coordinate(2, k);
            for (int at = k * plane.length + 2; at < (k + 1) * plane.length; at += 3) {
                points[at] += z;
            }
        }
        return points;
    }

    static void electrodes(SurveyData survey, OutputStream out) throws IOException {
        double[] numbers = new double[survey.electrodes().size()];
        double[] points = new double[3 * numbers.length];
        for (int e = 0; e < numbers.length; e++) {
            numbers[e] = e + 1;
            put(survey.electrode(e + 1), points, e);
        }
        new VtkWriter(out).vertices(points, List.of(DataArray.integers("electrode", numbers)));
    }

    /** A line for each straight leg. */
    static void pipes(List<Pipe> pipes, OutputStream out) throws IOException {
        int legs = pipes.stream().mapToInt(pipe -> pipe.path().size() - 1).sum();
        double[] ends = new double[6 * legs];
        double[] numbers = new double[legs];
        double[] radii = new double[legs];
        double[] conductances = new double[legs];
        for (int number = 1, leg = 0; number <= pipes.size(); number++) {
            Pipe pipe = pipes.get(number - 1);
            for (int corner = 1; corner < pipe.path().size(); corner++, leg++) {
                put(pipe.path().get(corner - 1), ends, 2 * leg);
                put(pipe.path().get(corner), ends, 2 * leg + 1);
                numbers[leg] = number;
                radii[leg] = pipe.radius();
                conductances[leg] = pipe.conductance();
            }
        }
        new VtkWriter(out)
                .lines(
                        ends,
                        List.of(
                                DataArray.integers("pipe", numbers),
                                DataArray.floats("radius_m", 1, radii),
                                DataArray.floats("conductance_S_m", 1, conductances)));
    }

    /** A reading that is not sound has no place, and is left out. */
    static void pseudosection(SurveyData survey, ReadingColumns readings, PlottingPoints places, OutputStream out)
            throws IOException {
        int[] rows = new int[readings.count()];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (survey.readings().get(row).isSound()) {
                rows[count++] = row;
            }
        }
        rows = Arrays.copyOf(rows, count);
        double[] points = new double[3 * count];
        double[] depths = new double[count];
        String[] names = {"reading", "a", "b", "m", "n"};
        double[][] numbers = new double[names.length][count];
        for (int i = 0; i < count; i++) {
            Reading r = survey.readings().get(rows[i]);
            put(places.point(rows[i]), points, i);
            depths[i] = places.depth(rows[i]);
            numbers[0][i] = rows[i] + 1;
            numbers[1][i] = r.a();
            numbers[2][i] = r.b();
            numbers[3][i] = r.m();
            numbers[4][i] = r.n();
        }
        List<DataArray> arrays = new ArrayList<>();
        for (Column column : Column.values()) {
            if (readings.has(column)) {
                double[] all = readings.values(column);
                double[] kept = count == all.length ? all : new double[count];
                for (int i = 0; kept != all && i < count; i++) {
                    kept[i] = all[rows[i]];
                }
                arrays.add(column == Column.APPARENT ? 0 : arrays.size(), DataArray.floats(column.label, 1, kept));
            }
        }
        arrays.add(DataArray.floats("pseudo_depth_m", 1, depths));
        for (int i = 0; i < names.length; i++) {
            arrays.add(DataArray.integers(names[i], numbers[i]));
        }
        new VtkWriter(out).vertices(points, arrays);
    }

    private static void put(Point point, double[] points, int index) {
        points[3 * index] = point.x();
        points[3 * index + 1] = point.y();
        points[3 * index + 2] = point.z();
    }
}
