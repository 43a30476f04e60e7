package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the bodies that a grid cannot be trusted with: those that no grid line follows and that are thinner than its
 * cells. Their error hardly changes from grid to grid, so refinement does not see it.
 */
public final class ThinBodies {

    private static final int MOST_ELECTRODES = 32;

    /**
     * A body that is too thin.
     *
     * @param shortBy how many times finer the cells would have to be
     * @param doubt a relative error for all readings, where averaging may have lost the body altogether; else 0
     */
    public record Thin(Body body, double shortBy, double doubt) {}

    private ThinBodies() {}

    public static List<Thin> on(Site site, Grid grid) {
        List<Thin> thin = new ArrayList<>();
        int samples = Math.min(site.layout().loadCount(), MOST_ELECTRODES);
        for (Body body : site.earth().bodies()) {
            List<Thin> places = new ArrayList<>();
            boolean followed = Placed.of(body.shape(), site).isSquare();
            for (int i = 0; i < samples && !followed; i++) {
                near(site, grid, body, site.layout().position(i * site.layout().loadCount() / samples))
                        .ifPresent(places::add);
            }
            places.sort(Comparator.comparingDouble(Thin::shortBy));
            // Cells are coarse far from the survey, where it matters little; so the better places decide.
            if (!places.isEmpty() && places.get(places.size() / 4).shortBy() > 1) {
                thin.add(places.get(places.size() / 4));
            }
        }
        return thin;
    }

    /** Walks into the body where it is nearest to an electrode, until a later body or the far side ends it. */
    private static Optional<Thin> near(Site site, Grid grid, Body body, Point electrode) {
        Shape shape = body.shape();
        Point foot = electrode;
        for (int pass = 0; pass < 3; pass++) {
            foot = foot.with(2, foot.z() - Math.max(0, site.layout().span() / 100 - depth(site, foot)));
            foot = foot.plus(-distance(site, shape, foot), normal(site, shape, foot));
        }
        Point normal = normal(site, shape, foot);
        double needed = FittedConstants.RESOLVED * width(site, grid, foot, normal);
        double own = body.material().resistivity().mean();
        double thickness = 1e-5 * needed;
        double outside = resistivity(site, foot.plus(thickness, normal));
        if (resistivity(site, foot.plus(-thickness, normal)) != own) {
            return Optional.empty();
        }
        while (thickness < needed && resistivity(site, foot.plus(-thickness, normal)) == own) {
            thickness *= 1.2;
        }
        double beyond = resistivity(site, foot.plus(-thickness, normal));
        double contrast = Math.max(own / Math.max(outside, beyond), Math.min(outside, beyond) / own);
        boolean hidden = thickness < shape.thickness() / 2;
        return Optional.of(new Thin(
                body,
                contrast > FittedConstants.MILD ? needed / thickness : 0,
                hidden ? Math.min(1, 10 * contrast * thickness / site.layout().span()) : 0));
    }

    /** NaN in the air. */
    private static double resistivity(Site site, Point p) {
        double depth = depth(site, p);
        Geology geology = new Geology(site.earth());
        return depth < 0
                ? Double.NaN
                : geology.at(p.x(), p.y(), p.z(), depth).resistivity().mean();
    }

    private static double depth(Site site, Point p) {
        return site.terrain().elevation(p.x(), p.y()) - p.z();
    }

    private static double distance(Site site, Shape shape, Point p) {
        return shape.distance(p.x(), p.y(), p.z(), depth(site, p));
    }

    /** The gradient of the distance, in the user's coordinates. */
    private static Point normal(Site site, Shape shape, Point p) {
        double step = 1e-3 * Math.min(shape.thickness(), site.layout().span());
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
            double share = direction.along(axis) * InterpolationWeights.widthAt(grid, axis, coordinate);
            squares += share * share;
        }
        return Math.sqrt(squares);
    }
}
