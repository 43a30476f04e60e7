package dev.resistivity.internal.forward.simplex;

/**
 * What a regular polygon in place of a circle of the same area leaves in a reading.
 *
 * <p>Sides of length ℓ on a radius r are a ripple of wavelength ℓ, with zero mean and amplitude δ = ℓ² / 12 r. For an
 * electrode of spacing a at a gap g, the relative error has two parts:
 *
 * <ul>
 *   <li>The ripple's own field, of first order, falls off as exp(−2π g / ℓ). It shifts the electrode by up to 2 δ in a
 *       field that changes over a.
 *   <li>At second order the ripple moves the wall. With n sides its harmonics m = n, 2 n … are 2 r / m², and Σ m (2 /
 *       m²)² = 4.8 / n³ = 0.02 (ℓ / r)³ is the move in radii. A reading changes by about twice the move over the
 *       length on which it sees the wall, which is the radius or less.
 * </ul>
 */
public final class Ripple {
    private Ripple() {}

    /** The relative error, for sides that each span an angle. */
    public static double error(double radius, double angle, double gap, double spacing) {
        double side = radius * angle;
        return side * angle / 6 / spacing * Math.exp(-2 * Math.PI * gap / side)
                + share(radius, gap) * 0.04 * angle * angle * side / Math.min(radius, Math.max(gap, spacing));
    }

    /** The most of a reading that a circle at this gap can account for. */
    public static double share(double radius, double gap) {
        return Math.min(1, 4 * radius / (radius + Math.max(gap, 0)));
    }
}
