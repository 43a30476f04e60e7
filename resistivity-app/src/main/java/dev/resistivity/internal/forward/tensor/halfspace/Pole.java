package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;

/**
 * The potential c (1/r + m/r′) of a point source and its image, where r² = d·ρd and ρ has determinant 1. The current
 * density is then c d/r³, plus the image's.
 *
 * @param strength c: one over the solid angle that the current fills
 * @param mirrored m: 1 with an image, else 0
 */
record Pole(Tensor resistivity, Point source, Point image, double strength, double mirrored) {
    /** A source whose image keeps all current below the plane through {@code onGround} with that normal. */
    static Pole below(Tensor resistivity, Point source, Point onGround, Point normal) {
        Point conormal = resistivity.inverse().times(normal);
        Point image = source.plus(2 * onGround.minus(source).dot(normal) / conormal.dot(normal), conormal);
        return new Pole(resistivity, source, image, 1 / (4 * Math.PI), 1);
    }

    static Pole alone(Tensor resistivity, Point source, double solidAngle) {
        return new Pole(resistivity, source, source, 1 / solidAngle, 0);
    }

    double potential(Point at) {
        Point d = at.minus(source);
        Point e = at.minus(image);
        return strength
                * (1 / Math.sqrt(d.dot(resistivity.times(d))) + mirrored / Math.sqrt(e.dot(resistivity.times(e))));
    }
}
