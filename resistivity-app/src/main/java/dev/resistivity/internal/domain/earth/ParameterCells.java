package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tensor cells with one parameter each, x fastest, then y, then z from the bottom up. The outermost reach on without
 * limit. The arrays are not copied, and must not change.
 *
 * @param x increasing edges along the frame's first axis, from its origin
 * @param z increasing edges in elevation, or if draped in height above the ground
 */
public record ParameterCells(Frame frame, double[] x, double[] y, double[] z, boolean draped) {
    private static final double MOST_CELLS = 2e7;

    public ParameterCells {
        check("x", x);
        check("y", y);
        check("z", z);
        if ((x.length - 1.0) * (y.length - 1) * (z.length - 1) > MOST_CELLS) {
            throw new InputException("there are more parameter cells than the limit of 20 million; use larger ones");
        }
    }

    private static void check(String axis, double[] edges) {
        boolean valid = edges.length >= 2;
        for (int i = 0; i < edges.length; i++) {
            valid &= Math.abs(edges[i]) <= 2 * Limits.COORDINATE && (i == 0 || edges[i] - edges[i - 1] >= 1e-6);
        }
        if (!valid) {
            throw new InputException(
                    "the cells' edges along " + axis + " must be two or more finite coordinates that increase");
        }
    }

    public double[] edges(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public int count(int axis) {
        return edges(axis).length - 1;
    }

    public int count() {
        return count(0) * count(1) * count(2);
    }

    /** The cells along each axis. */
    public int[] shape() {
        return new int[] {count(0), count(1), count(2)};
    }

    /** A cell's index along an axis. */
    public int place(int axis, int cell) {
        int stride = axis == 0 ? 1 : axis == 1 ? count(0) : count(0) * count(1);
        return cell / stride % count(axis);
    }

    /** Between a cell's edges, m. */
    public double width(int axis, int cell) {
        return edges(axis)[place(axis, cell) + 1] - edges(axis)[place(axis, cell)];
    }

    /** Whether a cell reaches on past one of those edges. The top ones end at the ground. */
    public boolean isUnbounded(int axis, int cell) {
        return place(axis, cell) == 0 || (axis < 2 && place(axis, cell) == count(axis) - 1);
    }

    private double middle(int axis, int cell) {
        int i = place(axis, cell);
        return (edges(axis)[i] + edges(axis)[i + 1]) / 2;
    }

    /** A cell's centre in the user's coordinates. */
    public Point centre(int cell, Terrain terrain) {
        Point p = frame.toMap(new Point(middle(0, cell), middle(1, cell), middle(2, cell)));
        return draped ? p.with(2, p.z() + terrain.elevation(p.x(), p.y())) : p;
    }

    /** The resistivity that an earth has at each cell's centre; of a tensor, the geometric mean. */
    public double[] sample(Earth earth) {
        return atCentres(earth).mapToDouble(Tensor::mean).toArray();
    }

    /** Whether one resistivity per cell can stand for the earth at the centres. */
    public boolean isIsotropicIn(Earth earth) {
        return !earth.isAnisotropic() || atCentres(earth).allMatch(Tensor::isIsotropic);
    }

    private Stream<Tensor> atCentres(Earth earth) {
        Geology geology = new Geology(earth);
        return IntStream.range(0, count()).mapToObj(cell -> {
            Point p = centre(cell, earth.terrain());
            double depth = earth.terrain().elevation(p.x(), p.y()) - p.z();
            return geology.at(p.x(), p.y(), p.z(), depth).resistivity();
        });
    }

    /** An earth of these cells alone. */
    public Earth earth(Terrain terrain, double[] resistivities) {
        return new Earth(terrain, Material.of(resistivities[0]), List.of(), gridded(resistivities), List.of());
    }

    /** An earth of these cells, in which each has a resistivity of its own. */
    public Earth numbered(Terrain terrain) {
        return earth(terrain, IntStream.rangeClosed(1, count()).asDoubleStream().toArray());
    }

    /** These cells under the boxes and over the layers of an earth, so that grids are graded as they are for it. */
    public Earth earthLike(Earth earth) {
        List<Body> boxes =
                earth.bodies().stream().filter(b -> b.shape() instanceof Box).toList();
        return new Earth(earth.terrain(), earth.background(), earth.layers(), gridded(sample(earth)), boxes);
    }

    /** Whether a gridded model has just these cells. */
    public boolean match(GriddedModel model) {
        return frame.equals(model.frame())
                && draped == model.followsGround()
                && Arrays.equals(x, model.x())
                && Arrays.equals(y, model.y())
                && Arrays.equals(z, model.z());
    }

    private Optional<GriddedModel> gridded(double[] resistivities) {
        return Optional.of(new GriddedModel(frame, x, y, z, draped, resistivities, true));
    }

    /** The cells as a grid in the frame, whose z and shift add up to elevations. */
    public Grid grid(Terrain terrain) {
        if (terrain instanceof Terrain.Flat flat) {
            double level = draped ? flat.level() : 0;
            return Grid.of(x, y, Arrays.stream(z).map(h -> h + level).toArray());
        }
        double[] ground = new double[x.length * y.length];
        Arrays.setAll(ground, n -> {
            Point p = frame.toMap(new Point(x[n % x.length], y[n / x.length], 0));
            return terrain.elevation(p.x(), p.y());
        });
        return Grid.of(x, y, z).shifted(ground);
    }
}
