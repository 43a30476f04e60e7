package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.internal.forward.ScatteredLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses parameter cells that follow the ground, with edges through the electrodes where those lie in rows. */
public final class CellDesign {
    /** The cells end so many median depths of investigation down. */
    private static final double DEPTHS = 1.7;

    private static final double LAYER_GROWTH = 1.2;
    private static final double MARGIN_GROWTH = 1.8;

    private static final int MOST_LAYERS_ALONG_A_BED = 20;
    private static final int MOST_ALONG_AN_AXIS = 10_000;

    private final SurveyLayout layout;
    private final Frame frame;
    private final Model model;

    /** Whether the electrodes lie on a bed under water or cover: buried, but none above another. */
    private final boolean isSubmerged;

    /** Per axis of the plan, whether the electrodes cover an area in no rows, so that edges ignore them. */
    private final boolean[] isScattered = new boolean[2];

    private final double spacing;

    public CellDesign(Model model) {
        this(model, true);
    }

    /** The first release took all buried electrodes for boreholes and all layouts for rows. Its checkpoints have those cells. */
    public static CellDesign released(Model model) {
        return new CellDesign(model, false);
    }

    private CellDesign(Model model, boolean isCurrent) {
        this.model = model;
        Terrain terrain = model.earth().terrain();
        layout = new SurveyLayout(model.survey(), terrain);
        frame = frameOf(model, Earth.uniform(terrain, Material.of(1)));
        isSubmerged = isCurrent && layout.isOnBed();
        for (int axis = 0; axis < 2; axis++) {
            isScattered[axis] =
                    isCurrent && !layout.isLine() && ScatteredLayout.isAlong(places(axis), layout.spacing());
        }
        spacing = isScattered[0] || isScattered[1]
                ? SurveyLayout.median(ScatteredLayout.spacings(layout.near()))
                : layout.spacing();
    }

    private double[] places(int axis) {
        return layout.near().stream()
                .mapToDouble(p -> frame.toLocal(p).along(axis))
                .toArray();
    }

    /** The frame that a run on that earth would give its grids. */
    static Frame frameOf(Model model, Earth earth) {
        Frame centred = Orientation.choose(
                earth,
                new Measurements(model, List.of()),
                model.numerics().mesh().azimuth(),
                Optional.empty());
        return centred.isTurned() ? centred : Frame.MAP;
    }

    /** Half the electrodes' spacing along a line on the surface, where cells are few; otherwise the spacing. */
    private double usualWidth() {
        return spacing / (layout.isLine() && !hasBoreholes() ? 2 : 1);
    }

    private boolean hasBoreholes() {
        return layout.deepest() > layout.spacing() && !isSubmerged;
    }

    /** A depth below which the readings say little. */
    private double usualDepth() {
        PlottingPoints points = new PlottingPoints(isSubmerged ? onLand() : layout);
        double seen = layout.spacing();
        for (int row = 0; row < model.survey().readings().size(); row++) {
            if (model.canSimulate(model.survey().readings().get(row)) && Double.isFinite(points.depth(row))) {
                seen = Math.max(seen, points.depth(row));
            }
        }
        return Math.max(DEPTHS * seen + (isSubmerged ? layout.deepest() : 0), layout.deepest() + 2 * layout.spacing());
    }

    /** The same arrays on the ground. */
    private SurveyLayout onLand() {
        Terrain terrain = model.earth().terrain();
        List<Point> raised = model.survey().electrodes().stream()
                .map(p -> p.with(2, terrain.elevation(p.x(), p.y())))
                .toList();
        return new SurveyLayout(SurveyData.planned(raised, model.survey().readings()), terrain);
    }

    /** Cells about so wide among the electrodes, down to about that depth. Under a line they extend across it. NaN leaves a length to us. */
    public ParameterCells cells(double wantedWidth, double wantedDepth) {
        double width = Double.isNaN(wantedWidth) ? usualWidth() : wantedWidth;
        double depth = Double.isNaN(wantedDepth) ? usualDepth() : wantedDepth;
        if (!(width >= 1e-4 && width <= 1e8 && depth >= 1e-4 && depth <= 1e8)) {
            throw new InputException("the cells' width and depth must be lengths from 1e-4 to 1e8 m");
        }
        Optional<Bounds> container = model.earth().containerBounds().filter(Bounds::isFinite);
        if (container.isPresent()) {
            return filling(container.get(), width);
        }
        Bounds box = layout.bounds(frame);
        int across = box.extent(1) <= box.extent(0) ? 1 : 0;
        boolean line = layout.isLine()
                && box.extent(1 - across) > layout.spacing()
                && box.extent(across) <= 0.2 * box.extent(1 - across);
        double[][] plan = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            double[] places = isScattered[axis]
                    ? new double[] {box.low().along(axis), box.high().along(axis)}
                    : places(axis);
            plan[axis] = line && axis == across
                    ? new double[] {box.low().along(axis) - depth, box.high().along(axis) + depth}
                    : withMargins(among(places, width), width, depth / 2);
        }
        double[] heights = heights(width, depth);
        EarthCells fixed = EarthCells.ofFixed(model, frame);
        for (int axis = 0; axis < 2; axis++) {
            plan[axis] = line && axis == across ? plan[axis] : through(plan[axis], fixed.within(axis, plan[axis]));
        }
        return new ParameterCells(frame, plan[0], plan[1], through(heights, fixed.within(2, heights)), true);
    }

    /** Even cells along the map's axes, through the whole of a container. */
    private ParameterCells filling(Bounds box, double width) {
        double[][] edges = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double start = axis == 2 ? -box.extent(2) : box.low().along(axis);
            double end = axis == 2 ? 0 : box.high().along(axis);
            edges[axis] = among(new double[] {start, end}, Math.min(width, (end - start) / 2)).stream()
                    .mapToDouble(edge -> edge)
                    .toArray();
        }
        return new ParameterCells(Frame.MAP, edges[0], edges[1], edges[2], true);
    }

    /** Edges with some more. An inner one gives way if it lies within a third of its cells' width of a new one. */
    public static double[] through(double[] edges, double[] wanted) {
        DoubleStream kept = IntStream.range(0, edges.length)
                .filter(i -> {
                    boolean isOuter = i == 0 || i == edges.length - 1;
                    double near = isOuter ? 1e-5 : Math.min(edges[i] - edges[i - 1], edges[i + 1] - edges[i]) / 3;
                    return Arrays.stream(wanted).noneMatch(edge -> Math.abs(edge - edges[i]) < near);
                })
                .mapToDouble(i -> edges[i]);
        return DoubleStream.concat(kept, Arrays.stream(wanted))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The depths of layers that thicken upwards from a bed, and are thin as far as its electrodes reach. */
    private List<Double> downToTheBed(double thin) {
        Terrain terrain = model.earth().terrain();
        var bed = layout.near().stream()
                .mapToDouble(p -> terrain.elevation(p.x(), p.y()) - p.z())
                .summaryStatistics();
        double top = bed.getMin() > thin / 2 ? bed.getMin() : 0;
        List<Double> depths = new ArrayList<>(List.of(0.0));
        for (double d = top, step = thin; d > step / 2; d -= step, step *= MARGIN_GROWTH) {
            depths.add(1, d);
        }
        long parts = Math.min(Math.round((bed.getMax() - top) / thin), MOST_LAYERS_ALONG_A_BED);
        for (int part = 1; part <= parts; part++) {
            depths.add(top + (bed.getMax() - top) * part / parts);
        }
        return depths;
    }

    private double[] heights(double width, double depth) {
        Terrain terrain = model.earth().terrain();
        DoubleStream buried = layout.near().stream()
                .mapToDouble(p -> terrain.elevation(p.x(), p.y()) - p.z())
                .filter(d -> hasBoreholes() && d > width / 4);
        double thickness = hasBoreholes() ? width : Math.min(width, spacing) / 2;
        List<Double> depths = isSubmerged
                ? downToTheBed(thickness)
                : among(DoubleStream.concat(DoubleStream.of(0), buried).toArray(), width);
        for (double d = depths.get(depths.size() - 1); d < depth; ) {
            d += thickness;
            depths.add(d);
            thickness *= hasBoreholes() ? MARGIN_GROWTH : LAYER_GROWTH;
        }
        return depths.stream().mapToDouble(d -> 0.0 - d).sorted().toArray();
    }

    /** Edges from the first place to the last: through each that is not too near the one before. */
    private List<Double> among(double[] places, double width) {
        Arrays.sort(places);
        double first = places[0];
        double last = places[places.length - 1];
        if ((last - first) / width > MOST_ALONG_AN_AXIS) {
            throw new InputException(
                    "over " + MOST_ALONG_AN_AXIS + " parameter cells would lie in a row; use wider ones");
        }
        List<Double> rows = new ArrayList<>(List.of(first));
        for (double place : places) {
            if (place - rows.get(rows.size() - 1) > 0.6 * width) {
                rows.add(place);
            }
        }
        List<Double> edges = new ArrayList<>(List.of(first));
        for (int i = 1; i < rows.size(); i++) {
            double gap = rows.get(i) - rows.get(i - 1);
            long parts = Math.max(1, Math.round(gap / width));
            for (int part = 1; part <= parts; part++) {
                edges.add(part == parts ? rows.get(i) : rows.get(i - 1) + gap * part / parts);
            }
        }
        return edges;
    }

    private static double[] withMargins(List<Double> edges, double width, double margin) {
        double out = 0;
        for (double step = width; out < margin; step *= MARGIN_GROWTH) {
            edges.add(0, edges.get(0) - step);
            edges.add(edges.get(edges.size() - 1) + step);
            out += step;
        }
        return edges.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * A model to choose grids against where the caller has none, since a uniform one is exact on any grid: waves of a
     * factor of 2 either way, six spacings long, in ground that grows three times more resistive with depth.
     */
    public double[] contrasts(ParameterCells cells) {
        Terrain terrain = model.earth().terrain();
        double wave = 2 * Math.PI / (6 * layout.spacing());
        Point origin = layout.near().get(0);
        double[] resistivities = new double[cells.count()];
        Arrays.setAll(resistivities, cell -> {
            Point p = cells.centre(cell, terrain);
            double depth = Math.max(terrain.elevation(p.x(), p.y()) - p.z(), 0);
            Point offset = p.minus(origin);
            double swing = Math.cos(wave * offset.x()) * Math.cos(wave * offset.y()) * Math.cos(wave * depth);
            return 100 * Math.pow(2, swing) * Math.pow(3, Math.tanh(wave * depth / 2));
        });
        return resistivities;
    }
}
