package dev.resistivity.solver;

import java.io.Serializable;

/**
 * How the trilinear element is integrated. Along each axis, a cell of width h has the mass matrix h [[½ − m, m], [m,
 * ½ − m]].
 *
 * @param mass m for short cells, from 0 (lumped) to 1/6 (exact)
 * @param lumpingWidth cells much wider than this are lumped, which keeps very flat cells well conditioned
 */
public record Element(double mass, double lumpingWidth) implements Serializable {
    /** The ordinary finite element, integrated at the Gauss points. */
    public static final Element CONSISTENT = new Element(1.0 / 6, Double.POSITIVE_INFINITY);

    /** Integrated at ±√(2/3), which cancels the leading error of a point source on cubic cells. */
    public static final Element BLENDED = new Element(1.0 / 12, Double.POSITIVE_INFINITY);

    public Element {
        if (!(mass >= 0 && mass <= 1.0 / 6 && lumpingWidth > 0)) {
            throw new IllegalArgumentException("an element needs 0 <= mass <= 1/6 and a positive lumping width");
        }
    }

    /** This element, fading to the lumped one in cells wider than {@code width}. */
    public Element lumpedBeyond(double width) {
        return new Element(mass, width);
    }

    /** m for a cell of this width. */
    public double massAt(double width) {
        double ratio = width / lumpingWidth;
        return mass / (1 + ratio * ratio * ratio * ratio);
    }
}
