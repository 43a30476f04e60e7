package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The conductivity of each cell. One that an interface cuts becomes an {@link EffectiveMedium} of its materials, in
 * the shares that its sub-cells show. For one thread.
 */
final class CellAverage {
    private static final int PARTS = 4;
    private static final int SAMPLES = PARTS * PARTS * PARTS;

    /** A region with its conductivity along the grid's axes. */
    private record Unit(Shape shape, Bounds bounds, double thickness, Tensor conductivity) {}

    private final Grid grid;
    private final Averaging rule;
    private final Frame turn;
    private final CellRegion cell;
    private final Geology geology;
    private final boolean hasGridded;
    private final double reference;

    /** From the top of the pile down: bodies from the last, and layers from the first. */
    private final List<Unit> bodies = new ArrayList<>();

    private final List<Unit> layers = new ArrayList<>();
    private final Tensor background;
    private final List<Unit> inColumn = new ArrayList<>();
    private final List<Unit> cutting = new ArrayList<>();

    CellAverage(Earth earth, Site site, Grid grid, Averaging rule) {
        this.grid = grid;
        this.rule = rule;
        turn = site.frame().rotation();
        cell = new CellRegion(site, grid);
        geology = new Geology(earth);
        hasGridded = earth.gridded().isPresent();
        reference = 1 / site.resistivity().mean();
        for (Body body : earth.bodies()) {
            Shape shape = body.shape();
            bodies.add(0, new Unit(shape, shape.bounds(), shape.thickness(), conductivity(body.material())));
        }
        double far = Double.POSITIVE_INFINITY;
        Layer over = null;
        for (Layer layer : earth.layers()) {
            Box above = layer.above();
            boolean parallel = over != null && over.followsGround() == layer.followsGround();
            double thickness = over != null && parallel ? Math.abs(over.bottom() - layer.bottom()) : far;
            layers.add(new Unit(above, above.bounds(), thickness, conductivity(layer.material())));
            over = layer;
        }
        background = conductivity(earth.background());
    }

    private Tensor conductivity(Material material) {
        return turn.toLocal(material.resistivity()).inverse();
    }

    /** Fills a column of cells, and returns whether any of them is anisotropic. */
    boolean fillColumn(int i, int j, Tensor[] cells) {
        boolean anisotropic = false;
        cell.column(i, j);
        inColumn.clear();
        for (Unit body : bodies) {
            if (cell.columnMeets(body.bounds())) {
                inColumn.add(body);
            }
        }
        for (int k = 0; k < grid.cells(2); k++) {
            cell.layer(k);
            Tensor average = average();
            cells[grid.cell(i, j, k)] = average;
            anisotropic |= !average.isIsotropic();
        }
        return anisotropic;
    }

    private Tensor average() {
        cutting.clear();
        int filling = collect(inColumn);
        if (filling >= 0) {
            return mixed(inColumn.get(filling).conductivity());
        }
        if (!hasGridded) {
            return mixed(layered());
        }
        int cuttingBodies = cutting.size();
        Tensor layered = layered();
        Tensor gridded = GriddedAverage.of(geology, cell, layered);
        if (!gridded.equals(layered)) {
            cutting.subList(cuttingBodies, cutting.size()).clear();
        }
        return mixed(gridded);
    }

    private Tensor layered() {
        int filling = collect(layers);
        return filling >= 0 ? layers.get(filling).conductivity() : background;
    }

    /** Notes the units that cut the cell, down to the first that fills it, whose index it returns; else −1. */
    private int collect(List<Unit> units) {
        for (int u = 0; u < units.size(); u++) {
            Unit unit = units.get(u);
            int within = cell.within(unit.bounds(), unit.shape().followsGround());
            if (within >= 0 && !(unit.shape() instanceof Box)) {
                double distance = cell.distance(unit.shape());
                within = Math.abs(distance) < cell.radius() ? 0 : distance < 0 ? 1 : -1;
            }
            if (within > 0) {
                return u;
            } else if (within == 0) {
                cutting.add(unit);
            }
        }
        return -1;
    }

    private Tensor mixed(Tensor beneath) {
        if (cutting.isEmpty()) {
            return beneath;
        }
        double[] free = new double[SAMPLES];
        Arrays.fill(free, 1.0 / SAMPLES);
        EffectiveMedium laminate = new EffectiveMedium(reference);
        double rest = 1;
        double strongest = 0;
        Unit dominant = cutting.get(0);
        for (Unit unit : cutting) {
            double share = Math.min(Math.max(paint(unit, beneath, free), sealing(unit, beneath)), rest);
            laminate.add(unit.conductivity(), share);
            double a = unit.conductivity().mean();
            double b = beneath.mean();
            double strength = share * (1 - share) * (a - b) * (a - b) / (a * b);
            if (strength > strongest) {
                strongest = strength;
                dominant = unit;
            }
            rest -= share;
        }
        laminate.add(beneath, rest);
        double[] slopes = slopes(dominant.shape());
        Point gradient = cell.gradient(slopes);
        Point normal = gradient.dot(gradient) > 0 ? gradient : new Point(0, 0, 1);
        EffectiveMedium.Surface surface = surface(dominant, beneath, slopes);
        boolean isSettled = surface == EffectiveMedium.Surface.CONDUCTOR
                && dominant.shape() instanceof Sphere
                && cutting.size() == 1;
        return laminate.across(
                normal, rule == Averaging.LAMINATE && !isSettled ? EffectiveMedium.Surface.OTHER : surface);
    }

    private boolean isSheet(Unit unit, double[] slopes) {
        double width = rule == Averaging.AS_WHEN_HALVED ? length(slopes) / 2 : length(slopes);
        return unit.thickness() < FittedConstants.BULKY * width;
    }

    /** Whether a unit is a resistive sheet that crosses the cell at a slant. */
    private boolean isBarrier(Unit unit, Tensor beneath, double[] slopes) {
        return unit.conductivity().mean() < beneath.mean()
                && isSheet(unit, slopes)
                && extent(slopes) > 1.001 * steepest(slopes);
    }

    /** The least share of a barrier in a cell that it touches. Sub-cells would miss a clipped corner, and leave a hole. */
    private double sealing(Unit unit, Tensor beneath) {
        if (unit.shape() instanceof Box || unit.conductivity().mean() >= beneath.mean()) {
            return 0;
        }
        double[] slopes = slopes(unit.shape());
        cell.move(0, 0, 0);
        boolean touches = cell.distance(unit.shape()) < extent(slopes) / 2;
        return touches && isBarrier(unit, beneath, slopes)
                ? 0.5 * unit.thickness() / (extent(slopes) + unit.thickness())
                : 0;
    }

    /** The cell's reach from corner to corner across a surface. */
    private static double extent(double[] slopes) {
        return Math.abs(slopes[0]) + Math.abs(slopes[1]) + Math.abs(slopes[2]);
    }

    private static double steepest(double[] slopes) {
        return Math.max(Math.abs(slopes[0]), Math.max(Math.abs(slopes[1]), Math.abs(slopes[2])));
    }

    private EffectiveMedium.Surface surface(Unit unit, Tensor beneath, double[] slopes) {
        if (isBarrier(unit, beneath, slopes)) {
            return EffectiveMedium.Surface.BARRIER;
        }
        if (unit.shape() instanceof Box || isSheet(unit, slopes)) {
            return EffectiveMedium.Surface.OTHER;
        }
        double inside = unit.conductivity().mean();
        // The current comes from the side of most electrodes, but at a dipping contact from the wedge above.
        boolean facesUp = slopes[2] > 1e-3 * length(slopes);
        boolean fromInside = Math.abs(inside / reference - 1) < 1e-9 && !facesUp;
        return (inside > beneath.mean()) != fromInside
                ? EffectiveMedium.Surface.CONDUCTOR
                : EffectiveMedium.Surface.RESISTOR;
    }

    private static double length(double[] v) {
        return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    }

    /** Takes from each sub-cell's free volume what the unit fills, and returns the total. */
    private double paint(Unit unit, Tensor beneath, double[] free) {
        Shape shape = unit.shape();
        double[] slopes = shape instanceof Box ? new double[3] : slopes(shape);
        // Over this much distance a sub-cell goes from empty to full.
        double width = length(slopes) / PARTS;
        double thickness = shape.thickness();
        double shift = swelling(unit, beneath, slopes);
        double total = 0;
        for (int s = 0; s < SAMPLES; s++) {
            cell.moveTo(s, PARTS);
            double filled;
            if (shape instanceof Box) {
                filled = cell.overlap(unit.bounds(), shape.followsGround(), PARTS);
            } else {
                // The far side of a sheet may lie in the same sub-cell.
                double distance = cell.distance(shape) + shift;
                filled = ramp(distance, width) - ramp(distance + thickness, width);
            }
            total += filled * free[s];
            free[s] *= 1 - filled;
        }
        return total;
    }

    /**
     * How far outwards the grid would move a unit's surface. A good conductor ties all the corners of a cell that it
     * nearly fills, so it swells where its surface is oblique to the grid. Moving two units back would part them.
     */
    private double swelling(Unit unit, Tensor beneath, double[] slopes) {
        if (cutting.size() > 1 || surface(unit, beneath, slopes) != EffectiveMedium.Surface.CONDUCTOR) {
            return 0;
        }
        double ratio = unit.conductivity().mean() / beneath.mean();
        double strength = Math.pow(1 - Math.sqrt(Math.min(ratio, 1 / ratio)), 3);
        return Math.signum(ratio - 1) * FittedConstants.SWELLING * strength * (extent(slopes) - steepest(slopes));
    }

    private static double ramp(double distance, double width) {
        return distance >= width / 2 ? 0 : distance <= -width / 2 ? 1 : 0.5 - distance / width;
    }

    /** The change in distance along each of the cell's edges, from beside its centre to avoid a ridge there. */
    private double[] slopes(Shape shape) {
        double step = 1e-4;
        double[] at = {0.0013, 0.0017, 0.0011};
        cell.move(at[0], at[1], at[2]);
        double here = cell.distance(shape);
        double[] slopes = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            at[axis] += step;
            cell.move(at[0], at[1], at[2]);
            slopes[axis] = (cell.distance(shape) - here) / step;
            at[axis] -= step;
        }
        return slopes;
    }
}
