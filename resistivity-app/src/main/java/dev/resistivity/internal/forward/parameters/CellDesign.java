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
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.Orientation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Chooses parameter cells that follow the ground, with edges through the electrodes where those lie in rows. */
public final class CellDesign {
    /** The cells end so many median depths of investigation down. */
    private static final double DEPTHS = 1.7;

    private static final double LAYER_GROWTH = 1.2;
    private static final double MARGIN_GROWTH = 1.8;
    private static final int MOST_ALONG_AN_AXIS = 10_000;

    private final SurveyLayout layout;
    private final Frame frame;
    private final Model model;

    public CellDesign(Model model) {
        this.model = model;
        Terrain terrain = model.earth().terrain();
        layout = new SurveyLayout(model.survey(), terrain);
        frame = frameOf(model, Earth.uniform(terrain, Material.of(1)));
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
        return layout.spacing() / (layout.isLine() && !hasBoreholes() ? 2 : 1);
    }

    private boolean hasBoreholes() {
        return layout.deepest() > layout.spacing();
    }

    /** A depth below which the readings say little. */
    private double usualDepth() {
        PlottingPoints points = new PlottingPoints(layout);
        double seen = layout.spacing();
        for (int row = 0; row < model.survey().readings().size(); row++) {
            if (model.canSimulate(model.survey().readings().get(row)) && Double.isFinite(points.depth(row))) {
                seen = Math.max(seen, points.depth(row));
            }
        }
        return Math.max(DEPTHS * seen, layout.deepest() + 2 * layout.spacing());
    }

    /** Cells about so wide among the electrodes, down to about that depth. Under a line they extend across it. NaN leaves a length to us. */
    public ParameterCells cells(double wantedWidth, double wantedDepth) {
        double width = Double.isNaN(wantedWidth) ? usualWidth() : wantedWidth;
        double depth = Double.isNaN(wantedDepth) ? usualDepth() : wantedDepth;
        if (!(width >= 1e-4 && width <= 1e8 && depth >= 1e-4 && depth <= 1e8)) {
            throw new InputException("the cells' width and depth must be lengths from 1e-4 to 1e8 m");
        }
        Bounds box = layout.bounds(frame);
        int across = box.extent(1) <= box.extent(0) ? 1 : 0;
        boolean line = layout.isLine()
                && box.extent(1 - across) > layout.spacing()
                && box.extent(across) <= 0.2 * box.extent(1 - across);
        double[][] plan = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            double[] places = layout.near().stream()
                    .mapToDouble(p -> frame.toLocal(p).along(along))
                    .toArray();
            plan[axis] = line && axis == across
                    ? new double[] {box.low().along(axis) - depth, box.high().along(axis) + depth}
                    : withMargins(among(places, width), width, depth / 2);
        }
        return new ParameterCells(frame, plan[0], plan[1], heights(width, depth), true);
    }

    private double[] heights(double width, double depth) {
        Terrain terrain = model.earth().terrain();
        DoubleStream buried = layout.near().stream()
                .mapToDouble(p -> terrain.elevation(p.x(), p.y()) - p.z())
                .filter(d -> hasBoreholes() && d > width / 4);
        List<Double> depths =
                among(DoubleStream.concat(DoubleStream.of(0), buried).toArray(), width);
        double thickness = hasBoreholes() ? width : Math.min(width, layout.spacing()) / 2;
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
