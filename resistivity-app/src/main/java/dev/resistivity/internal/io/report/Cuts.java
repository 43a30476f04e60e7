package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Strokes;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Where the report cuts the earth: along the survey's lines, and through the bodies and pipes that those miss. */
final class Cuts {
    private static final int MOST_LINES = 3;
    private static final int MOST_THROUGH_BODIES = 3;

    /** A vertical cut along a frame's x axis, between two distances. The name ends its pictures' names. */
    record Section(String name, String title, Frame axis, double from, double to) {}

    private final Volume volume;
    private final Earth earth;
    private final SurveyLayout layout;
    private final double margin;
    private final List<Section> sections = new ArrayList<>();

    /** The volume's box in its frame, with heights above the ground for z. */
    private final Bounds window;

    private final double depth;
    private final double planDepth;

    Cuts(Result result, PlottingPoints places) {
        layout = places.layout();
        volume = result.volume();
        earth = result.model().earth();
        margin = Math.max(0.1 * layout.size(), layout.spacing());
        Grid grid = volume.grid();
        double top = grid.coordinate(2, grid.cells(2));
        window = new Bounds(
                new Point(grid.coordinate(0, 0), grid.coordinate(1, 0), grid.coordinate(2, 0) - top),
                new Point(grid.coordinate(0, grid.cells(0)), grid.coordinate(1, grid.cells(1)), 0));
        boolean isRecovered = Fading.coverage(volume).isPresent();
        double wanted =
                earth.container().isPresent() ? window.extent(2) : isRecovered ? seenDepth(places) : describedDepth();
        depth = Math.min(window.extent(2), result.model().figures().maxDepth().orElse(wanted));
        Bounds box = layout.bounds(volume.frame());
        Contrast contrast = new Contrast(grid, volume.resistivity(), box, margin, depth);
        Point middle = box.low().plus(0.5, box.high().minus(box.low()));
        Point strongest = new Point(contrast.strongest(0, middle.x()), contrast.strongest(1, middle.y()), 0);
        // A sheet may slip between the grid's cells.
        double fallback = earth.bodies().stream()
                .map(body -> centre(body.shape(), volume.frame().toMap(middle)))
                .map(centre -> Math.min(ground(centre) - centre.z(), depth))
                .findFirst()
                .orElse(earth.container().isPresent() ? depth / 2 : 0);
        planDepth = Math.max(top - contrast.strongest(2, top - fallback), 1e-3 * depth);

        alongLines();
        int ofLines = sections.size();
        boolean isWholeSection = volume.mesh()
                .filter(mesh -> TrueSection.liesAlong(mesh, layout.axis()))
                .isPresent();
        if (!(layout.isLine() && isWholeSection)) {
            throughBodies(volume.frame().toMap(middle));
        }
        if (!layout.isLine() && sections.size() == ofLines && (earth.bodies().isEmpty() || ofLines == 0)) {
            // Recovered cells differ everywhere, and from survey to survey.
            Point at = volume.frame().toMap(isRecovered ? middle : strongest);
            for (Frame axis : crossAt(at)) {
                if (misses(axis, at, foot -> false)) {
                    boolean isFirst = axis.cos() == volume.frame().cos()
                            && axis.sin() == volume.frame().sin();
                    String name = isFirst ? "section" : "cross-section";
                    sections.add(overSurvey(name, name, axis));
                }
            }
        }
    }

    List<Section> sections() {
        return sections;
    }

    /** How far below the ground the sections reach, m. */
    double depth() {
        return depth;
    }

    /** The depth at which the earth differs most from layers, m. */
    double planDepth() {
        return planDepth;
    }

    /** How far the pictures reach beyond the electrodes, m. */
    double margin() {
        return margin;
    }

    /** Half as deep again as the deepest reading plots, and below all electrodes. */
    private double seenDepth(PlottingPoints places) {
        double deepest = IntStream.range(0, layout.survey().readings().size())
                .mapToDouble(places::depth)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return Math.max(1.5 * deepest + (places.isOnBed() ? layout.deepest() : 0), 1.2 * layout.deepest() + margin);
    }

    /** What the survey sees, and the bottoms of the bodies and pipes that the volume holds. */
    private double describedDepth() {
        double wanted = Math.max((layout.isLine() ? 0.3 : 0.4) * layout.size(), 1.2 * layout.deepest() + margin);
        List<Double> bottoms = new ArrayList<>();
        Point site = layout.near().get(0);
        for (Body body : earth.bodies()) {
            Point lowest = centre(body.shape(), site);
            double ground = body.shape().followsGround() ? 0 : ground(lowest);
            bottoms.add(ground - body.shape().bounds().low().z());
        }
        earth.pipes().forEach(pipe -> pipe.path().forEach(p -> bottoms.add(ground(p) - p.z())));
        for (double bottom : bottoms) {
            wanted = bottom <= window.extent(2) ? Math.max(wanted, 1.1 * bottom) : wanted;
        }
        return wanted;
    }

    private void alongLines() {
        if (layout.isLine()) {
            sections.add(overSurvey("section", "section", layout.axis()));
            return;
        }
        List<Reading> readings = layout.survey().readings();
        int[] rows = IntStream.range(0, readings.size())
                .filter(row -> readings.get(row).isSound() && !layout.isBuried(readings.get(row)))
                .toArray();
        List<Lines.Line> lines = Lines.among(rows, layout);
        for (int number : Lines.spread(lines, MOST_LINES)) {
            Frame axis = lines.get(number - 1).axis();
            sections.add(overSurvey("line" + number, "along line " + number, axis));
        }
    }

    private void throughBodies(Point middle) {
        int most = sections.size() + MOST_THROUGH_BODIES;
        for (int i = 0; i < earth.bodies().size(); i++) {
            Shape shape = earth.bodies().get(i).shape();
            Point centre = centre(shape, middle);
            List<Frame> axes = crossAt(centre);
            if (shape instanceof Slab slab && !layout.isLine()) {
                Point strike = slab.axes().u();
                axes = List.of(through(centre, strike.y(), -strike.x()));
            }
            Predicate<Point> holds = p -> shape.distance(p.x(), p.y(), p.z(), ground(p) - p.z()) < 0;
            add("body", i + 1, axes, centre, holds, most);
        }
        for (int i = 0; i < earth.pipes().size(); i++) {
            Pipe pipe = earth.pipes().get(i);
            Point nearest = pipe.nearest(middle.with(2, ground(middle)));
            add("pipe", i + 1, crossAt(nearest), nearest, pipe::touches, most);
        }
    }

    private void add(String kind, int number, List<Frame> axes, Point centre, Predicate<Point> holds, int most) {
        for (int k = 0; k < axes.size() && sections.size() < most; k++) {
            Frame axis = axes.get(k);
            boolean repeatsLine = layout.isLine() && areParallel(axis, layout.axis());
            if (!repeatsLine && misses(axis, centre, holds)) {
                String name = kind + number + (k == 0 ? "" : "-across");
                whole(name, (k == 0 ? "through " : "across ") + kind + " " + number, axis)
                        .ifPresent(sections::add);
            }
        }
    }

    /** Whether no cut so far runs this way and through the body with this centre. */
    private boolean misses(Frame axis, Point centre, Predicate<Point> holds) {
        return sections.stream()
                .map(Section::axis)
                .filter(other -> areParallel(axis, other))
                .map(other -> other.toMap(other.toLocal(centre).with(1, 0)))
                .noneMatch(foot -> foot.distance(centre) < layout.spacing() / 4 || holds.test(foot));
    }

    private static boolean areParallel(Frame first, Frame second) {
        return Math.abs(first.cos() * second.sin() - first.sin() * second.cos()) < 0.1;
    }

    /** On the map. What is endless counts as near a place. */
    private Point centre(Shape shape, Point place) {
        Bounds box = shape.bounds();
        Point centre = place;
        for (int k = 0; k < 3; k++) {
            double low = box.low().along(k);
            double high = box.high().along(k);
            double near = k < 2 ? place.along(k) : (shape.followsGround() ? 0 : ground(centre)) - margin;
            boolean isLocal = high - low < window.extent(0) + window.extent(1) + window.extent(2);
            centre = centre.with(k, isLocal ? (low + high) / 2 : Math.max(low, Math.min(near, high)));
        }
        return shape.followsGround() ? centre.with(2, centre.z() + ground(centre)) : centre;
    }

    private double ground(Point p) {
        return earth.terrain().elevation(p.x(), p.y());
    }

    /** Along and across a single line, or else along the volume's axes. */
    private List<Frame> crossAt(Point p) {
        Frame main = layout.isLine() ? layout.axis() : volume.frame();
        return List.of(through(p, main.cos(), main.sin()), through(p, -main.sin(), main.cos()));
    }

    /** Along x or y, distances are that coordinate. Otherwise they count from the point. */
    private static Frame through(Point p, double cos, double sin) {
        return sin == 0
                ? new Frame(0, p.y(), 1, 0)
                : cos == 0 ? new Frame(p.x(), 0, 0, 1) : new Frame(p.x(), p.y(), cos, sin);
    }

    /** A container is shown whole. Recovered cells end where they do. */
    private Section overSurvey(String name, String title, Frame axis) {
        Bounds box = layout.bounds(axis);
        double side = Math.max(margin, (depth - box.extent(0)) / 2);
        Section open =
                new Section(name, title, axis, box.low().x() - side, box.high().x() + side);
        Section whole = whole(name, title, axis).orElse(open);
        boolean isInside = whole.from > open.from && whole.to < open.to;
        return isInside || earth.container().isPresent() ? whole : open;
    }

    /** From one side of the volume to the other, if the axis meets it. */
    private Optional<Section> whole(String name, String title, Frame axis) {
        Point start = volume.frame().toLocal(axis.toMap(new Point(0, 0, 0)));
        Point step = volume.frame().rotation().toLocal(new Point(axis.cos(), axis.sin(), 0));
        double[] ends = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int k = 0; k < 2; k++) {
            Strokes.clip(
                    start.along(k),
                    step.along(k),
                    window.low().along(k),
                    window.high().along(k),
                    ends);
        }
        return ends[0] < ends[1] ? Optional.of(new Section(name, title, axis, ends[0], ends[1])) : Optional.empty();
    }
}
