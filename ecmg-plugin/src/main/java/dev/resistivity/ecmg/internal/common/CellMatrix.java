package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Element;
import dev.resistivity.solver.Grid;

/**
 * The stiffness matrix ∫ ∇φₐ·β∇φᵦ of one cell at a time. For one thread.
 *
 * <p>Corner a lies at the high end of axis d if bit d of a is set. With local coordinates in [−1, 1], a trilinear
 * function is Σ cₛ ξˢ over the subsets s of the axes, again written as bits, and cₛ = Σₐ sign(s, a) uₐ / 8. The energy
 * is a quadratic form in these modes with few terms: the three linear modes couple through β, the three bilinear ones
 * through β times the quadrature's mean of ξ², and the trilinear one stands alone. A shifted grid shears the cell,
 * which is the same as changing β.
 */
public final class CellMatrix {
    private static final int X = 1;
    private static final int Y = 2;
    private static final int Z = 4;

    private final Grid grid;
    private final double[][] widths = new double[3][];
    private final double[][] meanSquares = new double[3][];

    /** Energy of the modes s and t at 8 s + t, over 64. */
    private final double[] form = new double[64];

    /** The part of an entry that comes from the form's diagonal, by the axes along which the corners differ. */
    private final double[] straight = new double[8];

    private boolean skew;

    public CellMatrix(Grid grid, Element element) {
        this.grid = grid;
        for (int axis = 0; axis < 3; axis++) {
            widths[axis] = new double[grid.cells(axis)];
            meanSquares[axis] = new double[grid.cells(axis)];
            for (int i = 0; i < widths[axis].length; i++) {
                widths[axis][i] = grid.width(axis, i);
                meanSquares[axis][i] = 1 - 4 * element.massAt(widths[axis][i]);
            }
        }
    }

    /** Moves to a cell with a scalar β. */
    public void set(int i, int j, int k, double beta) {
        set(i, j, k, beta, beta, beta, 0, 0, 0);
    }

    /** Moves to a cell whose tensor starts at {@code at}, in the order xx, yy, zz, xy, xz, yz. */
    public void set(int i, int j, int k, double[] beta, int at) {
        set(i, j, k, beta[at], beta[at + 1], beta[at + 2], beta[at + 3], beta[at + 4], beta[at + 5]);
    }

    private void set(int i, int j, int k, double xx, double yy, double zz, double xy, double xz, double yz) {
        if (grid.isShifted()) {
            double sx = grid.slope(0, i, j);
            double sy = grid.slope(1, i, j);
            double shearedXz = xz - sx * xx - sy * xy;
            double shearedYz = yz - sx * xy - sy * yy;
            zz -= sx * (xz + shearedXz) + sy * (yz + shearedYz);
            xz = shearedXz;
            yz = shearedYz;
        }
        double hx = widths[0][i];
        double hy = widths[1][j];
        double hz = widths[2][k];
        double qx = meanSquares[0][i];
        double qy = meanSquares[1][j];
        double qz = meanSquares[2][k];
        double sxx = xx * hy * hz / (16 * hx);
        double syy = yy * hx * hz / (16 * hy);
        double szz = zz * hx * hy / (16 * hz);
        double sxy = xy * hz / 16;
        double sxz = xz * hy / 16;
        double syz = yz * hx / 16;
        skew = xy != 0 || xz != 0 || yz != 0;
        couple(X, X, sxx);
        couple(Y, Y, syy);
        couple(Z, Z, szz);
        couple(X, Y, sxy);
        couple(X, Z, sxz);
        couple(Y, Z, syz);
        couple(X | Y, X | Y, qy * sxx + qx * syy);
        couple(X | Z, X | Z, qz * sxx + qx * szz);
        couple(Y | Z, Y | Z, qz * syy + qy * szz);
        couple(X | Z, Y | Z, qz * sxy);
        couple(X | Y, Y | Z, qy * sxz);
        couple(X | Y, X | Z, qx * syz);
        couple(7, 7, qy * qz * sxx + qx * qz * syy + qx * qy * szz);
        for (int s = 0; s < 8; s++) {
            straight[s] = form[9 * s];
        }
        hadamard(straight);
    }

    private void couple(int s, int t, double energy) {
        form[8 * s + t] = energy;
        form[8 * t + s] = energy;
    }

    private static void hadamard(double[] v) {
        for (int bit = 1; bit < 8; bit *= 2) {
            for (int low = 0; low < 8; low = (low + bit + 1) & ~bit) {
                double a = v[low];
                double b = v[low + bit];
                v[low] = a + b;
                v[low + bit] = a - b;
            }
        }
    }

    /** The entry for corners a and b. */
    public double entry(int a, int b) {
        double entry = straight[a ^ b];
        if (skew) {
            entry += cross(a, b, X, Y, Z) + cross(a, b, X, Z, Y) + cross(a, b, Y, Z, X);
        }
        return entry;
    }

    private double cross(int a, int b, int s, int t, int other) {
        int signs = sign(s, a) * sign(t, b) + sign(t, a) * sign(s, b);
        return signs * (form[8 * s + t] + sign(other, a) * sign(other, b) * form[8 * (s | other) + (t | other)]);
    }

    private static int sign(int axisBit, int corner) {
        return (corner & axisBit) == 0 ? -1 : 1;
    }

    /** The energy of modes s and t, for mode amplitudes taken as Σₐ sign(s, a) uₐ. */
    public double modal(int s, int t) {
        return form[8 * s + t];
    }
}
