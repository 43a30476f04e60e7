package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.ArrayList;
import java.util.List;

/** Warns of parts of the earth that the survey cannot see, which mostly means a wrong sign or wrong coordinates. */
record Reach(Terrain terrain, List<Point> electrodes, Bounds survey, double size, List<String> notes) {
    private static final int SAMPLES = 32;

    static Reach of(Ground.Placement ground, List<String> notes) {
        Bounds survey = Bounds.around(ground.electrodes());
        return new Reach(
                ground.terrain(), ground.electrodes(), survey, survey.low().distance(survey.high()), notes);
    }

    void check(Layer layer, Node node) {
        if (!layer.followsGround() && layer.bottom() >= highestGround(survey, size)) {
            warn(node, "lies wholly in the air; 'bottom' is an elevation, not a depth");
        }
    }

    void check(Shape shape, Node node) {
        Bounds bounds = shape.bounds();
        if (bounds.low().z() >= (shape.followsGround() ? 0 : highestGround(bounds, 0))) {
            warn(node, "lies wholly in the air; z is an elevation, and depth counts downwards");
            return;
        }
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < electrodes.size() && nearest > size; i++) {
            Point e = electrodes.get(i);
            nearest = Math.min(nearest, shape.distance(e.x(), e.y(), e.z(), terrain.elevation(e.x(), e.y()) - e.z()));
        }
        if (nearest > size) {
            warn(node, "is out of the survey's reach, " + ValueTypes.metres(nearest) + " or more from every electrode");
        }
    }

    void check(GriddedModel cells, Node node) {
        double[] x = cells.x();
        double[] y = cells.y();
        double[] z = cells.z();
        List<Point> corners = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            int last = corner % 2;
            corners.add(cells.frame()
                    .toMap(new Point(
                            x[last * (x.length - 1)], y[corner / 2 * (y.length - 1)], z[last * (z.length - 1)])));
        }
        check(new Box(Bounds.around(corners), cells.followsGround()), node);
    }

    /** Terrain data that miss the survey leave it on the level ground beyond their edge. */
    void checkTerrain(Node node) {
        terrain.extent().ifPresent(data -> {
            long outside = electrodes.stream().filter(e -> !covers(data, e)).count();
            if (outside > 0) {
                warn(
                        node,
                        "does not reach " + ValueTypes.count(outside, "electrode")
                                + "; beyond its data the ground keeps the nearest edge's elevation");
            }
        });
    }

    private boolean covers(Bounds data, Point e) {
        double slack = size / 100;
        if (terrain instanceof Terrain.Profile profile) {
            double along = profile.along(e.x(), e.y());
            double[] distances = profile.distances();
            return along >= distances[0] - slack && along <= distances[distances.length - 1] + slack;
        }
        return Math.max(data.low().x() - e.x(), e.x() - data.high().x()) <= slack
                && Math.max(data.low().y() - e.y(), e.y() - data.high().y()) <= slack;
    }

    /** Sampled over the area, as far as that lies within the survey's surroundings. */
    private double highestGround(Bounds area, double margin) {
        if (terrain instanceof Terrain.Flat flat) {
            return flat.level();
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= SAMPLES; i++) {
            for (int j = 0; j <= SAMPLES; j++) {
                highest = Math.max(highest, terrain.elevation(sample(area, margin, 0, i), sample(area, margin, 1, j)));
            }
        }
        return highest;
    }

    private double sample(Bounds area, double margin, int axis, int index) {
        double low = area.low().along(axis) - margin;
        double high = area.high().along(axis) + margin;
        double from = Math.min(high, Math.max(low, survey.low().along(axis) - size));
        double to = Math.max(low, Math.min(high, survey.high().along(axis) + size));
        return from + (to - from) * index / SAMPLES;
    }

    private void warn(Node node, String what) {
        notes.add("warning: " + node.place() + " " + what);
    }
}
