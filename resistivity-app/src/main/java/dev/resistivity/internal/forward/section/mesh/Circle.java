package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.geometry.Point;

/** The section of a cylinder along the strike, in local coordinates. */
record Circle(double x, double z, double radius) {
    static Circle of(Cylinder cylinder, SectionPlane plane) {
        Point from = plane.toLocal(cylinder.from());
        Point to = plane.toLocal(cylinder.to());
        Point centre = from.plus(from.y() / (from.y() - to.y()), to.minus(from));
        return new Circle(centre.x(), centre.z(), cylinder.radius());
    }

    boolean coincides(Circle other) {
        return Math.abs(x - other.x) + Math.abs(z - other.z) + Math.abs(radius - other.radius) <= 1e-7 * radius;
    }

    /** From a point to the circumference. */
    double distance(double px, double pz) {
        return Math.abs(Math.sqrt((px - x) * (px - x) + (pz - z) * (pz - z)) - radius);
    }

    /** A polygon with its corners on the circle. */
    CrossSection.Ring inscribed(int sides) {
        double[] px = new double[sides];
        double[] pz = new double[sides];
        for (int i = 0; i < sides; i++) {
            px[i] = x + radius * Math.cos(2 * Math.PI * i / sides);
            pz[i] = z + radius * Math.sin(2 * Math.PI * i / sides);
        }
        return new CrossSection.Ring(px, pz, false);
    }
}
