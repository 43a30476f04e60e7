package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.Ints;
import dev.resistivity.internal.forward.simplex.Ripple;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces circles by polygons of the same area, whose sides are shorter near electrodes and other interfaces.
 *
 * <p>Besides the error of their {@link Ripple} of amplitude δ, a gap c to another interface conducts as the mean of 1 /
 * (c + ripple), which is off by about (δ / c)² / 3.
 */
final class Faceting {
    /** The share of the accuracy that facets may take. */
    private static final double SHARE = 0.1;

    private static final int FEWEST_SIDES = 12;

    /** Where interfaces cross or touch a circle, the gap counts as this many radii. */
    private static final double LEAST_GAP = 3e-4;

    private final List<Circle> circles = new ArrayList<>();
    private final List<CrossSection.Ring> polygons = new ArrayList<>();
    private final Segments straight;
    private final Stations stations;
    private final double allowed;
    private double error;

    /** @param straight the other interfaces; only those it has now count */
    Faceting(List<Body> bodies, SectionPlane plane, Segments straight, Stations stations, double accuracy) {
        this.straight = straight;
        this.stations = stations;
        allowed = SHARE * accuracy;
        for (Body body : bodies) {
            if (body.shape() instanceof Cylinder cylinder && indexOf(Circle.of(cylinder, plane)) < 0) {
                circles.add(Circle.of(cylinder, plane));
            }
        }
        if (!circles.isEmpty()) {
            BoxTree index = straight.index();
            for (Circle circle : circles) {
                polygons.add(polygon(circle, index));
            }
        }
    }

    /** The relative error that the facets may leave in a reading; 0 without circles. */
    double error() {
        return error;
    }

    List<CrossSection.Ring> polygons() {
        return polygons;
    }

    /** The polygon of a circle, which must be one of the bodies'. */
    CrossSection.Ring polygonOf(Circle circle) {
        return polygons.get(indexOf(circle));
    }

    private int indexOf(Circle circle) {
        for (int i = 0; i < circles.size(); i++) {
            if (circles.get(i).coincides(circle)) {
                return i;
            }
        }
        return -1;
    }

    private CrossSection.Ring polygon(Circle circle, BoxTree index) {
        List<Circle> near = new ArrayList<>();
        for (Circle other : circles) {
            if (other.distance(circle.x(), circle.z()) < 2 * circle.radius() && !other.coincides(circle)) {
                near.add(other);
            }
        }
        // A little finer than the second-order part alone allows, so that the other two seldom halve every side.
        double seen = Math.min(
                1, 2 * Ripple.share(circle.radius(), stations.distance(circle.x(), circle.z()) - circle.radius()));
        int sides = Math.max(FEWEST_SIDES, 4 * (int) Math.ceil(Math.cbrt(12 * seen / allowed) / 4));
        List<double[]> arcs = new ArrayList<>();
        for (int i = 0; i < sides; i++) {
            divide(circle, 2 * Math.PI * i / sides, 2 * Math.PI / sides, index, near, arcs);
        }
        int n = arcs.size();
        double[] x = new double[n];
        double[] z = new double[n];
        for (int i = 0; i < n; i++) {
            // A corner stands out by the mean that cancels the segments cut off on either side of it.
            double before = arcs.get((i + n - 1) % n)[1];
            double after = arcs.get(i)[1];
            double radius = 1 + (before * before - before * after + after * after) / 12;
            x[i] = radius * Math.cos(arcs.get(i)[0]);
            z[i] = radius * Math.sin(arcs.get(i)[0]);
        }
        double scale = circle.radius() * Math.sqrt(Math.PI / new Polygon(x, z).area());
        for (int i = 0; i < n; i++) {
            x[i] = circle.x() + scale * x[i];
            z[i] = circle.z() + scale * z[i];
        }
        return new CrossSection.Ring(x, z, false);
    }

    /** Lists the start and the angle of the arcs into which one must be halved. */
    private void divide(
            Circle circle, double start, double angle, BoxTree index, List<Circle> near, List<double[]> arcs) {
        double r = circle.radius();
        double x = circle.x() + r * Math.cos(start + angle / 2);
        double z = circle.z() + r * Math.sin(start + angle / 2);
        double side = r * angle;
        double ripple = side * angle / 12;
        int nearest = stations.nearest(x, z);
        double gap = Math.max(0, stations.distance(nearest, x, z) - side / 2);
        double tight = ripple / Math.max(clearance(x, z, side, index, near), LEAST_GAP * r);
        double own = Ripple.error(r, angle, gap, stations.spacing(nearest)) + Ripple.share(r, gap) * tight * tight / 3;
        if (own > allowed && angle > 1e-5) {
            divide(circle, start, angle / 2, index, near, arcs);
            divide(circle, start + angle / 2, angle / 2, index, near, arcs);
        } else {
            arcs.add(new double[] {start, angle});
            error = Math.max(error, own);
        }
    }

    /** From the middle of an arc to the nearest other interface, as far as that matters. */
    private double clearance(double x, double z, double side, BoxTree index, List<Circle> near) {
        double least = 10 * side;
        var found = new Ints();
        index.overlapping(Segments.square(x, z, least), found);
        for (int i = 0; i < found.size(); i++) {
            least = Math.min(least, straight.distance(found.get(i), x, z));
        }
        for (Circle other : near) {
            least = Math.min(least, other.distance(x, z));
        }
        return least;
    }
}
