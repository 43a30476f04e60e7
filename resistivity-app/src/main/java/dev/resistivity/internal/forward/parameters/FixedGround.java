package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The layers and bodies that an inversion keeps, as its cells meet them. A cell is fixed if its centre lies in one. On a
 * section their true outlines cut the cells, and what a fixed cell has outside them belongs to the nearest free cell.
 */
public final class FixedGround {
    private static final int MOST_SAMPLES = 1000;

    private final ParameterCells cells;

    /** The fixed materials in an isotropic background, which tells a mesher the contrasts to expect. */
    private final Earth overlay;

    private final Geology geology;
    private final boolean isEmpty;
    private final boolean[] fixed;
    private final double thinnest;

    public FixedGround(Earth earth, ParameterCells cells) {
        this.cells = cells;
        isEmpty = earth.materials().stream().noneMatch(Material::fixed);
        Material free = Material.of(earth.background().resistivity().mean());
        overlay = overlay(earth.withEach(material -> material.fixed() ? material : free));
        geology = new Geology(overlay);
        fixed = new boolean[cells.count()];
        for (int cell = 0; cell < fixed.length && !isEmpty; cell++) {
            fixed[cell] = isFixedAt(cells.centre(cell, overlay.terrain()));
        }
        if (IntStream.range(0, fixed.length).allMatch(cell -> fixed[cell])) {
            throw new InputException(
                    "every parameter cell is fixed; free some ground, or let the cells reach deeper (--depth)");
        }
        thinnest = thinnest(overlay);
    }

    /** A free layer or body is kept only where it may cover a fixed one. */
    private static Earth overlay(Earth earth) {
        boolean inLayers =
                earth.layers().stream().anyMatch(layer -> layer.material().fixed());
        return new Earth(
                earth.terrain(),
                earth.background(),
                inLayers ? earth.layers() : List.of(),
                Optional.empty(),
                earth.bodies().stream()
                        .dropWhile(body -> !inLayers && !body.material().fixed())
                        .toList());
    }

    private static double thinnest(Earth earth) {
        double least = earth.bodies().stream()
                .mapToDouble(body -> body.shape().thickness())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        for (int i = 1; i < earth.layers().size(); i++) {
            least = Math.min(
                    least,
                    Math.abs(earth.layers().get(i).bottom()
                            - earth.layers().get(i - 1).bottom()));
        }
        return least;
    }

    private boolean isFixedAt(Point p) {
        return geology.at(p.x(), p.y(), p.z(), overlay.terrain().elevation(p.x(), p.y()) - p.z())
                .fixed();
    }

    public boolean isEmpty() {
        return isEmpty;
    }

    /** Per cell. Not a copy. */
    public boolean[] cells() {
        return fixed;
    }

    /** Per cell, the ohm m of a fixed one. */
    public double[] resistivities() {
        return cells.sample(overlay);
    }

    public List<Body> bodies() {
        return overlay.bodies().stream().filter(body -> body.material().fixed()).toList();
    }

    /** Whether smoothing joins two cells: both are free, and nothing fixed lies between their centres. */
    public boolean joins(int cell, int next) {
        if (isEmpty || fixed[cell] || fixed[next]) {
            return isEmpty;
        }
        Point from = cells.centre(cell, overlay.terrain());
        Point to = cells.centre(next, overlay.terrain());
        int steps = (int) Math.min(2 * from.distance(to) / thinnest + 8, MOST_SAMPLES);
        return IntStream.range(1, steps).noneMatch(i -> isFixedAt(from.plus((double) i / steps, to.minus(from))));
    }

    /** Per cell, the nearest free cell, which for a free one is itself. Of equals, the one below wins. */
    public int[] nearestFree() {
        int[] nearest = new int[fixed.length];
        Arrays.setAll(nearest, cell -> fixed[cell] ? -1 : cell);
        int[] shape = cells.shape();
        Deque<Integer> reached = new ArrayDeque<>();
        IntStream.range(0, isEmpty ? 0 : fixed.length)
                .filter(cell -> !fixed[cell])
                .forEach(reached::add);
        while (!reached.isEmpty()) {
            int cell = reached.remove();
            for (int axis = 0, stride = 1; axis < 3; stride *= shape[axis++]) {
                for (int step = -1; step <= 1; step += 2) {
                    int place = cell / stride % shape[axis] + step;
                    int next = cell + step * stride;
                    if (place >= 0 && place < shape[axis] && nearest[next] < 0) {
                        nearest[next] = nearest[cell];
                        reached.add(next);
                    }
                }
            }
        }
        return nearest;
    }

    /** For sections: parameters that fill or, in an anisotropic earth, scale all but the fixed materials. */
    public Parameterisation cutting(Earth earth) {
        boolean isIsotropic =
                cells.isIsotropicIn(earth.withEach(material -> material.fixed() ? overlay.background() : material));
        Earth base = isIsotropic ? overlay : earth;
        double[] centres = cells.sample(base);
        return new Parameterisation(
                cells,
                base,
                Arrays.stream(nearestFree()).mapToDouble(cell -> centres[cell]).toArray());
    }
}
