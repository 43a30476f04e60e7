package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * A shape as the grid sees it.
 *
 * @param box holds it, in the grid's coordinates
 * @param square per axis, whether the shape ends along it only in the box's own faces, which grid lines can follow
 */
record Placed(Bounds box, boolean[] square) {
    private static final double PARALLEL = 1e-9;

    static Placed of(Shape shape, Site site) {
        boolean level = shape.followsGround() || site.earth().isFlat();
        if (shape instanceof Slab slab) {
            return of(slab, site, level);
        }
        boolean upright = shape instanceof Box && !site.frame().isTurned();
        return new Placed(
                site.toGrid(shape.bounds(), shape.followsGround()),
                new boolean[] {upright, upright, shape instanceof Box && level});
    }

    private static Placed of(Slab slab, Site site, boolean level) {
        Frame turn = site.frame().rotation();
        List<Point> own = new ArrayList<>();
        boolean[] square = new boolean[3];
        for (Point direction :
                List.of(slab.axes().u(), slab.axes().v(), slab.axes().w())) {
            Point local = turn.toLocal(direction);
            for (int axis = 0; axis < 3; axis++) {
                local = Math.abs(local.along(axis)) < PARALLEL ? local.with(axis, 0) : local;
            }
            for (int axis = 0; axis < 3; axis++) {
                square[axis] |= local.along((axis + 1) % 3) == 0 && local.along((axis + 2) % 3) == 0;
            }
            own.add(local);
        }
        Slab local =
                new Slab(site.frame().toLocal(slab.origin()), new Axes(own.get(0), own.get(1), own.get(2)), slab.box());
        square[2] &= level;
        return new Placed(site.belowGround(local.bounds()), square);
    }

    /** Whether grid lines can follow the whole surface. */
    boolean isSquare() {
        return square[0] && square[1] && square[2];
    }
}
