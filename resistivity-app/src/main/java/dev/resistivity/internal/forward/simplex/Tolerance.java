package dev.resistivity.internal.forward.simplex;

/**
 * The distance within which two things are at one place: 1e-8 of the distance from the origin plus a length. It grows
 * as graded cells do, so that no cell is much over 1e8 times as long as thick, and a factorisation keeps half its digits.
 *
 * @param length the scale of the problem near the origin
 */
public record Tolerance(double length) {
    private static final double RELATIVE = 1e-8;

    public double at(double x, double y) {
        return RELATIVE * (length + Math.abs(x) + Math.abs(y));
    }

    double at(int d, double[] x, int at) {
        return at(x[at], x[at + 1]) + (d == 2 ? 0 : RELATIVE * Math.abs(x[at + 2]));
    }
}
