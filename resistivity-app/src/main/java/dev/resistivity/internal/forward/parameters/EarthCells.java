package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The fewest parameter cells that part a model's layers, gridded cells and bodies, a curved one by its bounding box. */
public final class EarthCells {
    /** A body's end so many survey lengths away only says that it runs on. */
    private static final double ENDLESS = 10;

    private final Earth earth;
    private final Frame frame;
    private final List<SortedSet<Double>> edges = List.of(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());

    /** In the frame: the box round the electrodes, and how far from it a body's face still counts. */
    private final Bounds survey;

    private final double reach;

    private EarthCells(Model model, Frame frame) {
        earth = model.earth();
        this.frame = frame;
        survey = Bounds.around(
                model.survey().electrodes().stream().map(frame::toLocal).toList());
        reach = ENDLESS * size();
    }

    private double size() {
        return Math.max(Math.max(survey.extent(0), survey.extent(1)), survey.extent(2));
    }

    /** The flat faces of the fixed layers and boxes. */
    static EarthCells ofFixed(Model model, Frame frame) {
        EarthCells faces = new EarthCells(model, frame);
        List<Layer> layers = model.earth().layers();
        for (int i = 0; i < layers.size(); i++) {
            if (layers.subList(i, Math.min(i + 2, layers.size())).stream()
                    .anyMatch(layer -> layer.material().fixed())) {
                faces.add(layers.get(i));
            }
        }
        model.earth().bodies().stream()
                .filter(body -> body.material().fixed() && body.shape() instanceof Box)
                .forEach(faces::add);
        return faces;
    }

    /** The faces across an axis that lie between the first and the last of some edges. */
    double[] within(int axis, double[] others) {
        return edges.get(axis).subSet(others[0] + 1e-5, others[others.length - 1] - 1e-5).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    public static ParameterCells of(Model model) {
        Earth earth = model.earth();
        EarthCells faces = new EarthCells(
                model,
                earth.gridded()
                        .map(GriddedModel::frame)
                        .orElseGet(() -> earth.bodies().isEmpty() ? CellDesign.frameOf(model, earth) : Frame.MAP));
        model.earth().layers().forEach(faces::add);
        model.earth().bodies().forEach(faces::add);
        model.earth().gridded().ifPresent(faces::add);
        return faces.around();
    }

    private void add(Layer layer) {
        addHeight(layer.followsGround() ? -layer.bottom() : layer.bottom(), layer.followsGround());
    }

    private void add(Body body) {
        Shape shape = body.shape();

        for (Point corner : List.of(shape.bounds().low(), shape.bounds().high())) {
            if (!frame.isTurned()) {
                addNear(0, corner.x() - frame.east());
                addNear(1, corner.y() - frame.north());
            }
            if (corner.z() > (shape.followsGround() ? 0 : survey.low().z()) - reach) {
                addHeight(corner.z(), shape.followsGround());
            }
        }
    }

    private void addNear(int axis, double position) {
        if (position > survey.low().along(axis) - reach
                && position < survey.high().along(axis) + reach) {
            add(axis, position);
        }
    }

    private void add(GriddedModel model) {
        Arrays.stream(model.x()).forEach(x -> add(0, x));
        Arrays.stream(model.y()).forEach(y -> add(1, y));
        Arrays.stream(model.z()).forEach(z -> addHeight(z, model.followsGround()));
    }

    /** Under terrain the cells follow the ground, and so no level interface. */
    private void addHeight(double z, boolean followsGround) {
        if (!followsGround && !earth.isFlat()) {
            return;
        }
        double height = followsGround ? z : z - earth.terrain().elevation(0, 0);
        if (height < -1e-6) {
            add(2, height);
        }
    }

    private void add(int axis, double position) {
        if (Double.isFinite(position)
                && edges.get(axis).subSet(position - 1e-6, position + 1e-6).isEmpty()) {
            edges.get(axis).add(position);
        }
    }

    /** With one more cell on each side, for all that lies beyond. */
    private ParameterCells around() {
        double margin = size() / 4;
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            SortedSet<Double> all = edges.get(axis);
            double low = axis == 2 ? 0 : survey.low().along(axis);
            double high = survey.high().along(axis);
            all.add((all.isEmpty() ? low : Math.min(low, all.first())) - margin);
            all.add(axis == 2 ? 0 : Math.max(high, all.last()) + margin);
            axes[axis] = all.stream().mapToDouble(Double::doubleValue).toArray();
        }
        return new ParameterCells(frame, axes[0], axes[1], axes[2], true);
    }
}
