package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.internal.forward.Surroundings;
import dev.resistivity.internal.forward.section.mesh.Outline;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The tensor grid on which a section's earth and fields are shown in three dimensions. */
final class ViewGrid {
    private static final int MOST_CELLS_ALONG = 400;
    private static final double SIDEWAYS_GROWTH = 1.6;

    /** It is the section's, turned by right angles to lie nearest to the map's. */
    final Frame frame;

    /** Which of its axes runs along the section. */
    final int along;

    /** Its z is the height above the ground, which its shift adds. */
    final Grid grid;

    ViewGrid(SectionJob task, List<Outline> outlines) {
        Measurements measurements = task.job().measurements();
        Frame section = task.strike().frame();
        double azimuth = 90 - Math.toDegrees(Math.atan2(section.sin(), section.cos()));
        frame = Orientation.choose(task.earth(), measurements, OptionalDouble.of(azimuth), Optional.empty());
        along = Math.abs(frame.cos() * section.cos() + frame.sin() * section.sin()) > Math.sqrt(0.5) ? 0 : 1;
        SurveyLayout layout = measurements.layout();
        Bounds box = layout.bounds(frame);
        double size = layout.size();
        Bounds shown = Surroundings.of(task.earth(), layout, frame);
        double cell = Math.max(layout.spacing() / 2, Math.max(size, shown.extent(along)) / MOST_CELLS_ALONG);
        List<Double> upright = new ArrayList<>();
        List<Double> depths = new ArrayList<>();
        faces(task, outlines, upright, depths);
        double[][] axes = new double[3][];
        axes[along] = Surroundings.through(
                even(
                        shown.low().along(along),
                        shown.high().along(along),
                        cell,
                        box.low().along(along)),
                upright);
        int across = 1 - along;
        axes[across] = Surroundings.nodes(
                box.low().along(across),
                box.high().along(across),
                Math.max(cell, box.extent(across) / 40),
                shown.low().along(across),
                shown.high().along(across),
                SIDEWAYS_GROWTH);
        axes[2] = Surroundings.heights(cell, layout.deepest(), shown.extent(2), depths);
        grid = new ParameterCells(frame, axes[0], axes[1], axes[2], true)
                .grid(task.earth().terrain());
    }

    /** The places of upright faces, and the depths of those that run with the ground, which grid lines can follow. */
    private void faces(SectionJob task, List<Outline> outlines, List<Double> upright, List<Double> depths) {
        Frame section = task.strike().frame();
        Terrain terrain = task.earth().terrain();
        for (Outline outline : outlines) {
            double before = Double.NaN;
            for (int i = 0; i < outline.x().length; i++) {
                Point p = section.toMap(new Point(outline.x()[i], 0, outline.z()[i]));
                double depth = terrain.elevation(p.x(), p.y()) - p.z();
                if (i > 0 && Math.abs(outline.x()[i] - outline.x()[i - 1]) < 1e-6) {
                    upright.add(frame.toLocal(p).along(along));
                } else if (Math.abs(depth - before) < 1e-6) {
                    depths.add(depth);
                }
                before = depth;
            }
        }
        task.earth().gridded().ifPresent(model -> {
            int own =
                    Math.abs(model.frame().cos() * section.cos() + model.frame().sin() * section.sin()) > Math.sqrt(0.5)
                            ? 0
                            : 1;
            for (double edge : own == 0 ? model.x() : model.y()) {
                upright.add(frame.toLocal(model.frame().toMap(new Point(0, 0, 0).with(own, edge)))
                        .along(along));
            }
            for (double z : model.z()) {
                depths.add(model.followsGround() ? -z : task.earth().isFlat() ? terrain.elevation(0, 0) - z : -1);
            }
        });
    }

    private static double[] even(double from, double to, double cell, double anchor) {
        double first = anchor - cell * Math.ceil((anchor - from) / cell);
        double[] nodes = new double[2 + (int) ((to - first) / cell)];
        Arrays.setAll(nodes, i -> first + cell * i);
        return nodes;
    }

    /** A node's position in the user's coordinates; i runs along the section and j along the strike. */
    Point node(int i, int j, int k) {
        int x = along == 0 ? i : j;
        int y = along == 0 ? j : i;
        return frame.toMap(
                new Point(grid.coordinate(0, x), grid.coordinate(1, y), grid.coordinate(2, k) + grid.shift(x, y)));
    }

    int nodeIndex(int i, int j, int k) {
        return along == 0 ? grid.node(i, j, k) : grid.node(j, i, k);
    }

    int cellIndex(int i, int j, int k) {
        return along == 0 ? grid.cell(i, j, k) : grid.cell(j, i, k);
    }
}
