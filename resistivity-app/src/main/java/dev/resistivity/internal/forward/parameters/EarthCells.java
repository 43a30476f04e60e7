package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.domain.earth.Body;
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
    private final Earth earth;
    private final Frame frame;
    private final List<SortedSet<Double>> edges = List.of(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());

    private EarthCells(Model model) {
        earth = model.earth();
        frame = earth.gridded()
                .map(GriddedModel::frame)
                .orElseGet(() -> earth.bodies().isEmpty() ? CellDesign.frameOf(model, earth) : Frame.MAP);
    }

    public static ParameterCells of(Model model) {
        EarthCells faces = new EarthCells(model);
        model.earth().layers().forEach(faces::add);
        model.earth().bodies().forEach(faces::add);
        model.earth().gridded().ifPresent(faces::add);
        return faces.around(Bounds.around(
                model.survey().electrodes().stream().map(faces.frame::toLocal).toList()));
    }

    private void add(Layer layer) {
        addHeight(layer.followsGround() ? -layer.bottom() : layer.bottom(), layer.followsGround());
    }

    private void add(Body body) {
        Shape shape = body.shape();

        for (Point corner : List.of(shape.bounds().low(), shape.bounds().high())) {
            if (!frame.isTurned()) {
                add(0, corner.x() - frame.east());
                add(1, corner.y() - frame.north());
            }
            addHeight(corner.z(), shape.followsGround());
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
    private ParameterCells around(Bounds survey) {
        double margin = Math.max(Math.max(survey.extent(0), survey.extent(1)), survey.extent(2)) / 4;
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
