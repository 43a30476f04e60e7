package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A survey on an earth, in the grid's coordinates: x and y along the frame, and z the height above the ground.
 *
 * @param electrodes one per load of the layout
 * @param resistivity the tensor that most electrodes stand in, along the frame's axes
 */
public record Site(Earth earth, Measurements layout, Frame frame, List<Point> electrodes, Tensor resistivity) {
    public static Site of(Earth earth, Measurements layout, OptionalDouble azimuth, Optional<ParameterCells> cells) {
        Frame frame = Orientation.choose(earth, layout, azimuth, cells);
        List<Point> electrodes = new ArrayList<>();
        Map<Tensor, Integer> votes = new LinkedHashMap<>();
        Geology geology = new Geology(earth);
        for (int load = 0; load < layout.loadCount(); load++) {
            Point p = layout.position(load);
            Point local = frame.toLocal(p);
            electrodes.add(new Point(local.x() + 0.0, local.y() + 0.0, 0.0 - layout.depth(load)));
            double nudge = 1e-9;
            Material material = geology.at(p.x(), p.y(), p.z() - nudge, layout.depth(load) + nudge);
            votes.merge(material.resistivity(), 1, Integer::sum);
        }
        Tensor commonest =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        return new Site(earth, layout, frame, List.copyOf(electrodes), frame.toLocal(commonest));
    }

    /** The electrodes' resistivity scaled to a determinant of 1. */
    public Tensor anisotropy() {
        return resistivity.isIsotropic() ? Tensor.isotropic(1) : resistivity.times(1 / resistivity.mean());
    }

    public Terrain terrain() {
        return earth.terrain();
    }

    /** The ground's elevation at a place in the frame. */
    public double ground(double x, double y) {
        return earth.terrain().elevation(frame.mapX(x, y), frame.mapY(x, y));
    }

    public Bounds bounds() {
        return Bounds.around(electrodes);
    }

    /** The largest side of the box that holds the electrodes and the ground above them. */
    public double extent() {
        Bounds bounds = bounds();
        return Math.max(
                Math.max(bounds.extent(0), bounds.extent(1)), -bounds.low().z());
    }

    /**
     * A box in the user's coordinates, as a box that holds it in the grid's.
     *
     * @param followsGround whether its z is a height above the ground already
     */
    Bounds toGrid(Bounds map, boolean followsGround) {
        double far = 1e12;
        List<Point> corners = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            double x = (corner & 1) == 0 ? map.low().x() : map.high().x();
            double y = (corner & 2) == 0 ? map.low().y() : map.high().y();
            corners.add(
                    frame.toLocal(new Point(Math.max(-far, Math.min(x, far)), Math.max(-far, Math.min(y, far)), 0)));
        }
        Bounds plan = Bounds.around(corners);
        Bounds box = new Bounds(
                plan.low().with(2, map.low().z()),
                plan.high().with(2, map.high().z()));
        return followsGround ? box : belowGround(box);
    }

    /** A box along the frame's axes with elevations for z, as one that holds it with heights above the ground. */
    Bounds belowGround(Bounds box) {
        double[] ground = groundRange(box);
        return new Bounds(
                box.low().with(2, box.low().z() - ground[1]),
                box.high().with(2, box.high().z() - ground[0]));
    }

    /** The lowest and highest ground over the part of a plan that is nearest to the survey. */
    private double[] groundRange(Bounds plan) {
        Bounds survey = bounds();
        double margin = layout.span() / 4;
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        int samples = earth.isFlat() ? 1 : 17;
        for (int n = 0; n < samples * samples; n++) {
            double[] place = new double[2];
            for (int axis = 0; axis < 2; axis++) {
                double from = clamp(survey.low().along(axis) - margin, plan, axis);
                double to = clamp(survey.high().along(axis) + margin, plan, axis);
                int step = axis == 0 ? n % samples : n / samples;
                place[axis] = from + (to - from) * step / samples;
            }
            double ground = ground(place[0], place[1]);
            range[0] = Math.min(range[0], ground);
            range[1] = Math.max(range[1], ground);
        }
        return range;
    }

    private static double clamp(double x, Bounds bounds, int axis) {
        return Math.max(bounds.low().along(axis), Math.min(x, bounds.high().along(axis)));
    }

    /** The distance from a box in the grid's coordinates to the nearest electrode. */
    double distanceTo(Bounds box) {
        double least = Double.POSITIVE_INFINITY;
        for (Point p : electrodes) {
            least = Math.min(
                    least, p.distance(new Point(clamp(p.x(), box, 0), clamp(p.y(), box, 1), clamp(p.z(), box, 2))));
        }
        return least;
    }

    /** From a cell edge in another frame, with the same direction, to the grid's coordinates. */
    Point offset(Frame other, boolean followsGround) {
        return frame.toLocal(new Point(other.east(), other.north(), followsGround ? 0 : -ground(0, 0)));
    }

    /** Per cell of a grid whose lines follow the cells' edges, the parameter that holds it. */
    public int[] owners(ParameterCells cells, Grid grid) {
        Point origin = offset(cells.frame(), cells.draped());
        int[][] along = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            along[axis] = new int[grid.cells(axis)];
            int owner = 0;
            for (int i = 0; i < along[axis].length; i++) {
                double centre = grid.coordinate(axis, i) + grid.width(axis, i) / 2 - origin.along(axis);
                while (owner < cells.count(axis) - 1 && centre > cells.edges(axis)[owner + 1]) {
                    owner++;
                }
                along[axis][i] = owner;
            }
        }
        int[] owners = new int[grid.cellCount()];
        int cell = 0;
        for (int k : along[2]) {
            for (int j : along[1]) {
                for (int i : along[0]) {
                    owners[cell++] = i + cells.count(0) * (j + cells.count(1) * k);
                }
            }
        }
        return owners;
    }
}
