package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.ScatteredLayout;
import dev.resistivity.internal.forward.tensor.grid.Axis.Line;
import dev.resistivity.solver.Pairs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Designs the base grid. A cell at an electrode is as long as the way to the nearest electrode that measures it, cells
 * grow from there, and lines run through electrodes and interfaces where that costs little.
 */
public final class GridDesign {
    private static final double GROWTH = 2;

    private final Site site;
    private final MeshOptions options;
    private final AxisPlan[] plans = new AxisPlan[3];
    private final double[] halfWidths = new double[3];
    private final double[] spacings;

    /** Whether the electrodes lie in no rows, so that none of them may set the cells' size alone. */
    private final boolean scattered;

    /** Whether the earth has detail that no grid line follows. */
    private boolean irregular;

    /** Whether the survey sees edges, curved faces or a thin cover, which cells of a whole spacing would miss. */
    private boolean intricate;

    private GridDesign(Site site, MeshOptions options, double padding) {
        this.site = site;
        this.options = options;
        spacings = spacings();
        double paired = SurveyLayout.median(spacings);
        scattered = ScatteredLayout.isAlong(coordinates(0), paired) || ScatteredLayout.isAlong(coordinates(1), paired);
        if (scattered) {
            double[] usual = ScatteredLayout.spacings(site.electrodes());
            Arrays.setAll(spacings, load -> Math.max(spacings[load], usual[load]));
        }

        Bounds survey = site.bounds();
        Tensor conductivity = site.anisotropy().inverse();
        for (int axis = 0; axis < 3; axis++) {
            double centre =
                    axis == 2 ? 0 : (survey.low().along(axis) + survey.high().along(axis)) / 2;
            double covered = Math.max(site.extent() / 2, -survey.low().z());
            double least = Math.min(conductivity.xx(), Math.min(conductivity.yy(), conductivity.zz()));
            halfWidths[axis] = (covered + padding) * Math.sqrt(conductivity.along(axis) / least);
            plans[axis] = new AxisPlan(centre - halfWidths[axis], axis == 2 ? 0 : centre + halfWidths[axis]);
        }
    }

    /**
     * Designs the grids.
     *
     * @param padding from the electrodes to the far-field boundary, m
     * @param cells whose edges must all be grid lines
     * @param rough whether the readings only steer an inversion, so that scattered electrodes need no smaller cells
     */
    public static NestedGrids design(
            Site site, MeshOptions options, double padding, Optional<ParameterCells> cells, boolean rough) {
        GridDesign mesher = new GridDesign(site, options, padding);
        site.earth().layers().forEach(mesher::addLayer);
        site.earth().bodies().forEach(mesher::addBody);
        site.earth()
                .gridded()
                .filter(model -> cells.isEmpty() || !cells.get().match(model))
                .ifPresent(mesher::addGridded);
        cells.ifPresent(mesher::follow);
        mesher.addTerrain();
        return mesher.build(rough);
    }

    /** Per electrode, the distance to the nearest one that it is paired with, as the current feels it. */
    private double[] spacings() {
        Measurements layout = site.layout();
        Pairs pairs = layout.pairs();
        Tensor metric = site.anisotropy();
        Frame turn = site.frame().rotation();
        double[] nearest = new double[layout.loadCount()];
        Arrays.fill(nearest, layout.span());
        for (int pair = 0; pair < pairs.size(); pair++) {
            Point offset = turn.toLocal(layout.offset(pair));
            double distance = Math.sqrt(offset.dot(metric.times(offset)));
            nearest[pairs.source(pair)] = Math.min(nearest[pairs.source(pair)], distance);
            nearest[pairs.receiver(pair)] = Math.min(nearest[pairs.receiver(pair)], distance);
        }
        // Lines run through all electrodes, so cells would be flat if their height ignored the next one.
        for (int load = 0; load < nearest.length; load++) {
            double neighbour = Double.POSITIVE_INFINITY;
            for (int other = Math.max(load - 1, 0); other <= Math.min(load + 1, nearest.length - 1); other++) {
                double distance = layout.length(load, other);
                neighbour = distance > 0 ? Math.min(neighbour, distance) : neighbour;
            }
            nearest[load] = Math.max(Math.min(nearest[load], neighbour), nearest[load] / 3);
        }
        return nearest;
    }

    private double[] coordinates(int axis) {
        return site.electrodes().stream().mapToDouble(p -> p.along(axis)).toArray();
    }

    private double typicalSpacing() {
        double[] sorted = spacings.clone();
        Arrays.sort(sorted);
        return options.cell().orElse(sorted[sorted.length / 2]);
    }

    private void addElectrodes(double share) {
        Tensor metric = site.anisotropy();
        for (int load = 0; load < spacings.length; load++) {
            Point p = site.electrodes().get(load);
            double spacing = options.cell().orElse(share * spacings[load]);
            for (int axis = 0; axis < 3; axis++) {
                Point edge = edge(p, axis, spacing / 2);
                double size = spacing / Math.sqrt(edge.dot(metric.times(edge)));
                plans[axis].resolve(p.along(axis) - size / 2, p.along(axis) + size / 2, size);
            }
        }
    }

    /** The direction of a cell's edge per unit along the axis, on the steeper side of a place. */
    private Point edge(Point p, int axis, double step) {
        if (axis == 2) {
            return new Point(0, 0, 1);
        }
        double dx = axis == 0 ? step : 0;
        double dy = step - dx;
        double here = site.ground(p.x(), p.y());
        double ahead = (site.ground(p.x() + dx, p.y() + dy) - here) / step;
        double behind = (here - site.ground(p.x() - dx, p.y() - dy)) / step;
        return new Point(dx / step, dy / step, Math.abs(ahead) > Math.abs(behind) ? ahead : behind);
    }

    private void addLayer(Layer layer) {
        Bounds above = layer.above().bounds();
        Bounds bottom = site.toGrid(above.flattened(2, above.low().z()), layer.followsGround());
        double contrast = layer.material().resistivity().mean()
                / site.earth().background().resistivity().mean();
        intricate |= site.distanceTo(bottom) < typicalSpacing() / 2 && (contrast > 20 || contrast < 1.0 / 20);
        if (layer.followsGround() || site.earth().isFlat()) {
            plans[2].wishInterface(
                    bottom.low().z(), Line.INTERFACE, -bottom.low().z());
        } else {
            irregular = true;
            double size = Math.max(typicalSpacing(), site.distanceTo(bottom) / 2);
            plans[2].resolve(bottom.low().z(), bottom.high().z(), size);
        }
    }

    private void addBody(Body body) {
        Placed placed = Placed.of(body.shape(), site);
        Bounds box = placed.box();
        for (int axis = 0; axis < 3; axis++) {
            if (!plans[axis].overlaps(box.low().along(axis), box.high().along(axis))) {
                return;
            }
        }

        boolean[] bounded = new boolean[3];
        for (int axis = 0; axis < 3; axis++) {
            bounded[axis] = plans[axis].contains(box.low().along(axis))
                    || plans[axis].contains(box.high().along(axis));
        }
        for (int axis = 0; axis < 3; axis++) {
            if (placed.square()[axis]) {
                boolean hasEdges = bounded[(axis + 1) % 3]
                        || bounded[(axis + 2) % 3]
                        || (axis < 2 && !site.earth().layers().isEmpty());
                addFace(box, axis, box.low().along(axis), hasEdges);
                addFace(box, axis, box.high().along(axis), hasEdges);
            } else if (bounded[axis]
                    || !(body.shape() instanceof Box || (axis == 2 && placed.square()[0] && placed.square()[1]))) {
                addCurved(box, axis, body.shape().thickness());
            }
        }
    }

    private void addFace(Bounds box, int axis, double position, boolean hasEdges) {
        if (!plans[axis].contains(position)) {
            return;
        }
        double distance = site.distanceTo(box.flattened(axis, position));
        if (!hasEdges) {
            plans[axis].wishInterface(position, Line.INTERFACE, distance);
        } else {
            plans[axis].wishEdge(EdgeGrading.Edge.seenFrom(position, distance, typicalSpacing(), axis), distance);
            intricate |= distance < 2 * typicalSpacing();
            double[] sides = {
                box.extent(0),
                box.extent(1),
                Math.min(box.high().z(), 0) - box.low().z()
            };
            Arrays.sort(sides);
            double size = Math.max(Math.min(sides[1], 4 * sides[0]) / 4, distance / 4);
            if (size < halfWidths[axis]) {
                plans[axis].resolve(position, position, size);
            }
        }
    }

    /** Asks for cells that see a body whose surface no line follows, where the survey can tell. */
    private void addCurved(Bounds box, int axis, double thickness) {
        irregular = true;
        Bounds survey = site.bounds();
        double distance = site.distanceTo(box);
        intricate |= distance < 2 * typicalSpacing();
        double reach = site.layout().span() / 4 + 2 * distance;
        double from = Math.max(box.low().along(axis), survey.low().along(axis) - reach);
        double to = Math.min(box.high().along(axis), Math.min(survey.high().along(axis) + reach, axis == 2 ? 0 : 1e12));
        // A long thin body is not resolved all along: averaging keeps its conductance.
        double size = Math.max(Math.max(thickness / 4, distance / 4), Math.min((to - from) / 8, typicalSpacing()));
        if (from <= to && Double.isFinite(size)) {
            plans[axis].resolve(from, to, size);
        }
    }

    /** The outermost edges matter only to a gridded model that ends there. */
    private void follow(ParameterCells cells) {
        Point offset = site.offset(cells.frame(), cells.draped());
        Optional<GriddedModel> same = site.earth().gridded().filter(cells::match);
        int skipped = same.isPresent() && !same.get().extended() ? 0 : 1;
        for (int axis = 0; axis < 3; axis++) {
            double[] edges = cells.edges(axis);
            for (int i = skipped; i < edges.length - skipped; i++) {
                plans[axis].requireInterface(edges[i] + offset.along(axis));
            }
        }
    }

    private void addGridded(GriddedModel model) {
        Point offset = site.offset(model.frame(), model.followsGround());
        boolean aligned = model.frame().cos() == site.frame().cos()
                && model.frame().sin() == site.frame().sin();
        Bounds survey = site.bounds();
        intricate = true;
        for (int axis = 0; axis < 3; axis++) {
            if (axis < 2 ? !aligned : !(model.followsGround() || site.earth().isFlat())) {
                irregular = true;
                continue;
            }

            double[] edges = List.of(model.x(), model.y(), model.z()).get(axis);
            double[] jumps = GriddedJumps.along(model, axis);
            // A few blocks are meshed as boxes are. Many have too many edges to grade towards.
            boolean blocky = Arrays.stream(jumps).filter(jump -> jump > 0).count() <= FittedConstants.FEW_JUMPS;
            irregular |= !blocky;
            for (int i = model.extended() ? 1 : 0; i < edges.length - (model.extended() ? 1 : 0); i++) {
                double position = edges[i] + offset.along(axis);
                double below = survey.low().along(axis) - position;
                double outside =
                        Math.max(0, Math.max(below, position - survey.high().along(axis)));
                double rank = (outside + typicalSpacing()) / jumps[i];
                if (jumps[i] > 0 && blocky) {
                    double distance = Math.max(outside, typicalSpacing());
                    plans[axis].wishEdge(EdgeGrading.Edge.seenFrom(position, distance, typicalSpacing(), axis), rank);
                } else if (jumps[i] > 0) {
                    plans[axis].wishInterface(position, Line.INTERFACE, rank);
                }
            }
        }
    }

    private void addTerrain() {
        if (!(site.terrain() instanceof Terrain.Profile profile)) {
            irregular |= !site.earth().isFlat();
            return;
        }
        double[] s = profile.distances();
        double[] z = profile.elevations();
        double along = profile.frame().cos() * site.frame().cos()
                + profile.frame().sin() * site.frame().sin();
        int axis = Math.abs(along) > 0.5 ? 0 : 1;
        boolean aligned = Math.abs(Math.abs(along) - (1 - axis)) < 1e-9;
        irregular |= !aligned;
        for (int i = 0; i < s.length && aligned; i++) {
            double before = i == 0 ? 0 : (z[i] - z[i - 1]) / (s[i] - s[i - 1]);
            double after = i == s.length - 1 ? 0 : (z[i + 1] - z[i]) / (s[i + 1] - s[i]);
            double bend = Math.abs(Math.atan(after) - Math.atan(before));
            if (bend > 1e-6) {
                Point at = site.frame().toLocal(profile.frame().toMap(new Point(s[i], 0, 0)));
                plans[axis].wishBend(at.along(axis), bend);
            }
        }
    }

    private NestedGrids build(boolean rough) {
        double share = intricate ? 0.5 : 1;
        addElectrodes(share);
        Axis[] axes = axes();
        boolean onNodes = Arrays.stream(plans).allMatch(AxisPlan::followsElectrodes);
        if (!onNodes && !(scattered && rough)) {
            // A load between nodes spreads over four of them, so its neighbours must be further off.
            addElectrodes(Math.min(share, 0.6));
            axes = axes();
        }
        boolean fitted = !irregular && Arrays.stream(plans).allMatch(AxisPlan::followsInterfaces);
        return new NestedGrids(site, axes, halfWidths, fitted, Steps.HALVINGS);
    }

    private Axis[] axes() {
        double slope = Math.log(options.growth().orElse(GROWTH));
        Axis[] axes = new Axis[3];
        for (int axis = 0; axis < 3; axis++) {

            axes[axis] = plans[axis].build(
                    coordinates(axis), scattered, slope, site.layout().span());
        }
        return axes;
    }
}
