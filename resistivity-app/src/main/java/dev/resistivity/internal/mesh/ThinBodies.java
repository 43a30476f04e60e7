package dev.resistivity.internal.mesh;

import dev.resistivity.internal.earth.Body;
import dev.resistivity.internal.earth.Box;
import dev.resistivity.internal.earth.Shape;
import dev.resistivity.internal.geometry.Point;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the bodies that a grid cannot be trusted with: those that no grid line follows and that are thinner than its
 * cells. Their error hardly changes from grid to grid, so refinement does not see it.
 */
public final class ThinBodies {
    /** A body is resolved once it is so many cells thick. */
    private static final double RESOLVED = 1.5;

    /** Averaging is right to first order in the contrast, so up to this it serves however thin the body is. */
    private static final double MILD = 3;

    private static final int MOST_ELECTRODES = 32;

    private ThinBodies() {}

    public static List<Body> on(Site site, Grid grid) {
        List<Body> thin = new ArrayList<>();
        Geology surroundings = new Geology(site.earth().withoutBodies());
        for (Body body : site.earth().bodies()) {
            Shape shape = body.shape();
            if (shape instanceof Box || Placed.of(shape, site).isSquare() || Double.isInfinite(shape.thickness())) {
                continue;
            }
            Point nearest = site.layout().position(0);
            double[] widths = new double[Math.min(site.layout().loadCount(), MOST_ELECTRODES)];
            double[] distances = new double[widths.length];
            for (int i = 0; i < widths.length; i++) {
                Point p = site.layout().position(i * site.layout().loadCount() / widths.length);
                Point normal = normal(site, shape, p);
                distances[i] = Math.abs(distance(site, shape, p));
                Point foot = p.plus(-distance(site, shape, p), normal);
                widths[i] = width(site, grid, foot, normal(site, shape, foot));
                nearest =
                        distances[i] <= Arrays.stream(distances, 0, i + 1).min().orElseThrow() ? foot : nearest;
            }
            Arrays.sort(widths);
            double contrast = body.material().resistivity().mean()
                    / surroundings
                            .at(nearest.x(), nearest.y(), nearest.z(), depth(site, nearest))
                            .resistivity()
                            .mean();
            if (shape.thickness() < RESOLVED * widths[widths.length / 4] && Math.max(contrast, 1 / contrast) > MILD) {
                thin.add(body);
            }
        }
        return thin;
    }

    private static double depth(Site site, Point p) {
        return site.terrain().elevation(p.x(), p.y()) - p.z();
    }

    private static double distance(Site site, Shape shape, Point p) {
        return shape.distance(p.x(), p.y(), p.z(), depth(site, p));
    }

    /** The gradient of the distance, in the user's coordinates. */
    private static Point normal(Site site, Shape shape, Point p) {
        double step = 1e-3 * shape.thickness();
        double here = distance(site, shape, p);
        Point gradient = new Point(0, 0, 0);
        for (int axis = 0; axis < 3; axis++) {
            gradient = gradient.with(axis, (distance(site, shape, p.with(axis, p.along(axis) + step)) - here) / step);
        }
        return gradient;
    }

    /** The width, along a normal, of the cell at a place. */
    private static double width(Site site, Grid grid, Point at, Point normal) {
        Point local = site.frame().toLocal(at);
        Point direction = site.frame().toLocal(at.plus(1, normal)).minus(local);
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            double coordinate = axis == 2 ? -depth(site, at) : local.along(axis);
            double share = direction.along(axis) * grid.width(axis, Footprint.cellAt(grid, axis, coordinate));
            squares += share * share;
        }
        return Math.sqrt(squares);
    }
}
