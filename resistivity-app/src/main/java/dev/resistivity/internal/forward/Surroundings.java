package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the VTK files and the report show: the survey with a margin, and the whole of what lies near it. */
public final class Surroundings {
    /** In lengths of the survey, how far from it the end of a body or the foot of a slope is still shown. */
    private static final double REACH = 1.5;

    private static final double DOWNWARD_GROWTH = 1.15;
    private static final int MOST_EDGES = 200;

    private Surroundings() {}

    /** Along a frame's axes, with z the height above the ground. */
    public static Bounds of(Earth earth, SurveyLayout layout, Frame frame) {
        double margin = Math.max(0.15 * layout.size(), 2 * layout.spacing());
        return of(earth, layout, frame, margin, Math.max(0.5 * layout.size(), margin));
    }

    /** With so many metres beside the electrodes and below them. */
    public static Bounds of(Earth earth, SurveyLayout layout, Frame frame, double margin, double below) {
        Bounds survey = layout.bounds(frame);
        double size = layout.size();
        List<Point> shown = new ArrayList<>(List.of(
                new Point(survey.low().x() - margin, survey.low().y() - margin, -layout.deepest() - below),
                new Point(survey.high().x() + margin, survey.high().y() + margin, 0)));
        Point middle = survey.low().plus(0.5, survey.high().minus(survey.low())).with(2, 0);
        for (Point feature : features(earth, frame.toMap(middle))) {
            Point offset = frame.toLocal(feature).minus(middle);
            boolean isNear = IntStream.range(0, 3)
                    .allMatch(k -> Math.abs(offset.along(k)) < survey.extent(k) / 2 + REACH * size);
            if (isNear && offset.z() <= 0) {
                shown.add(middle.plus(1.05, offset));
            }
        }
        Bounds open = Bounds.around(shown);
        return earth.containerBounds()
                .map(box -> within(box, open, earth, frame))
                .orElse(open);
    }

    /** A closed container is shown whole, and nothing beyond it. */
    private static Bounds within(Bounds container, Bounds open, Earth earth, Frame frame) {
        if (!container.isFinite()) {
            return open;
        }
        Bounds box = Bounds.around(IntStream.range(0, 8)
                .mapToObj(c -> frame.toLocal(container.corner(c)))
                .toList());
        double top = earth.terrain()
                .extent()
                .map(data -> data.high().z())
                .orElse(earth.terrain().elevation(0, 0));
        return new Bounds(box.low().with(2, box.low().z() - top), box.high().with(2, 0));
    }

    /** Corners of bodies, bends of the ground and of pipes: on the map, with heights. What is endless counts at a place. */
    private static List<Point> features(Earth earth, Point place) {
        List<Point> features = new ArrayList<>();
        Terrain terrain = earth.terrain();
        for (Body body : earth.bodies()) {
            for (int c = 0; c < 8; c++) {
                Point corner = body.shape().bounds().corner(c);
                double x = Double.isFinite(corner.x()) ? corner.x() : place.x();
                double y = Double.isFinite(corner.y()) ? corner.y() : place.y();
                double height = corner.z() - (body.shape().followsGround() ? 0 : terrain.elevation(x, y));
                features.add(new Point(x, y, Double.isFinite(height) ? Math.min(height, 0) : 0));
            }
        }
        if (terrain instanceof Terrain.Profile profile) {
            double across = profile.frame().toLocal(place).y();
            Arrays.stream(profile.distances())
                    .forEach(s -> features.add(profile.frame().toMap(new Point(s, across, 0))));
        }
        for (Pipe pipe : earth.pipes()) {
            pipe.path().forEach(p -> features.add(p.with(2, Math.min(p.z() - terrain.elevation(p.x(), p.y()), 0))));
        }
        return features;
    }

    /** Nodes a cell apart over one range, and ever further apart from there to the ends of a wider one. */
    public static double[] nodes(double low, double high, double cell, double from, double to, double growth) {
        int cells = (int) Math.round((high - low) / cell);
        DoubleStream.Builder inner = DoubleStream.builder();
        for (int i = 0; i <= cells; i++) {
            inner.add(cells == 0 ? (low + high) / 2 : low + (high - low) * i / cells);
        }
        for (double out = cell, step = cell; low - out > from || high + out < to; step *= growth, out += step) {
            inner.add(low - out).add(high + out);
        }
        DoubleStream between = inner.build().filter(x -> x > from + cell / 4 && x < to - cell / 4);
        return DoubleStream.concat(between, DoubleStream.of(from, to)).sorted().toArray();
    }

    /** Heights up to the ground, closest together there and beside buried electrodes, with nodes at some depths. */
    public static double[] heights(double cell, double deepestElectrode, double depth, List<Double> depths) {
        DoubleStream.Builder nodes = DoubleStream.builder().add(0);
        for (double step = cell / 2, d = step;
                d + step / 4 < depth;
                step = d < deepestElectrode ? cell : step * DOWNWARD_GROWTH, d += step) {
            nodes.add(d);
        }
        double[] down = through(nodes.add(depth).build().toArray(), depths);
        double[] heights = new double[down.length];
        Arrays.setAll(heights, k -> 0.0 - down[down.length - 1 - k]);
        return heights;
    }

    /** The nodes with further ones between them, unless those are too many. A node a hair from one gives way. */
    public static double[] through(double[] nodes, List<Double> places) {
        double hair = 1e-3 * (nodes[1] - nodes[0]);
        TreeSet<Double> all = new TreeSet<>(List.of(nodes[0], nodes[nodes.length - 1]));
        for (double place : places) {
            if (place > all.first()
                    && place < all.last()
                    && all.subSet(place - hair, place + hair).isEmpty()) {
                all.add(place);
            }
        }
        if (all.size() > MOST_EDGES) {
            return nodes;
        }
        for (double node : nodes) {
            if (all.subSet(node - hair, node + hair).isEmpty()) {
                all.add(node);
            }
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
