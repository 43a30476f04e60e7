package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.Ints;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces circles by polygons of the same area, whose sides are shorter near electrodes and other interfaces.
 *
 * <p>Sides of length ℓ on a radius r are a ripple of wavelength ℓ, with zero mean and amplitude δ = ℓ² / 12 r. The
 * relative error that it leaves in a reading has three parts, for an electrode of spacing a at a gap g:
 *
 * <ul>
 *   <li>The ripple's own field, of first order, falls off as exp(−2π g / ℓ). It shifts the electrode by up to 2 δ in a
 *       field that changes over a.
 *   <li>At second order the ripple moves the wall. With n sides its harmonics m = n, 2 n … are 2 r / m², and Σ m (2 /
 *       m²)² = 4.8 / n³ = 0.02 (ℓ / r)³ is the move in radii. A reading changes by about twice the move over the
 *       length on which it sees the wall, which is the radius or less.
 *   <li>A gap c to another interface conducts as the mean of 1 / (c + ripple), which is off by about (δ / c)² / 3.
 * </ul>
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
        double seen = Math.min(1, 2 * share(circle, stations.distance(circle.x(), circle.z()) - circle.radius()));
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

    /** The most of a reading that a circle at this gap can account for: a dipole's r² / distance², twice over. */
    private static double share(Circle circle, double gap) {
        double ratio = circle.radius() / (circle.radius() + Math.max(gap, 0));
        return Math.min(1, 4 * ratio);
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
        double reach = Math.max(gap, stations.spacing(nearest));
        double tight = ripple / Math.max(clearance(x, z, side, index, near), LEAST_GAP * r);
        double own = 2 * ripple / stations.spacing(nearest) * Math.exp(-2 * Math.PI * gap / side)
                + share(circle, gap) * (0.04 * angle * angle * side / Math.min(r, reach) + tight * tight / 3);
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
