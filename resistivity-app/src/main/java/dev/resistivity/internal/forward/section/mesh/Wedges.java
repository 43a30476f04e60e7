package dev.resistivity.internal.forward.section.mesh;

import java.util.Arrays;

/**
 * The materials around a corner. Near it the potential goes as r^λ f(θ), where (σ f′)′ + λ² σ f = 0.
 *
 * @param angles of the wedges, in turn round the corner
 * @param conductivities 0 for the air
 */
record Wedges(double[] angles, double[] conductivities) {
    /** Exponents below this, as in a chequerboard, are taken as this. */
    private static final double LEAST_EXPONENT = 0.25;

    private static final double STEP = 0.125;

    /** The wedges between some directions, in radians, which this sorts; the earth is sampled at the radius. */
    static Wedges around(double x, double z, double[] directions, int count, double radius, SectionEarth earth) {
        Arrays.sort(directions, 0, count);
        double[] angles = new double[count];
        double[] conductivities = new double[count];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double angle = (i + 1 < count ? directions[i + 1] : directions[0] + 2 * Math.PI) - directions[i];
            if (angle > 1e-5) {
                double middle = directions[i] + angle / 2;
                angles[kept] = angle;
                conductivities[kept++] =
                        earth.conductivity(x + radius * Math.cos(middle), z + radius * Math.sin(middle));
            }
        }
        return new Wedges(Arrays.copyOf(angles, kept), Arrays.copyOf(conductivities, kept));
    }

    /** The least positive λ, or 2 if that is less. The fields are smooth if it is 1 or 2. */
    double exponent() {
        int air = -1;
        boolean uniform = true;
        for (int i = 0; i < angles.length; i++) {
            uniform &= conductivities[i] == conductivities[0];
            if (conductivities[i] == 0 && conductivities[(i + 1) % angles.length] > 0) {
                air = i;
            }
        }
        if (uniform) {
            return 1;
        }
        double most = air < 0 ? 1 : 2;
        double high = LEAST_EXPONENT;
        while (mismatch(high, air) < 0) {
            if (high >= most) {
                return most;
            }
            high += STEP;
        }
        double low = Math.max(LEAST_EXPONENT, high - STEP);
        for (int i = 0; i < 7 && low < high; i++) {
            double middle = (low + high) / 2;
            if (mismatch(middle, air) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /**
     * Carries (f, σ f′ / λ) through the wedges. No current may reach the air; without air, the matrix of a whole turn
     * must have trace 2. The result is negative below the least λ that does so.
     */
    private double mismatch(double exponent, int air) {
        double a = 1;
        double b = 0;
        double c = 0;
        double d = 1;
        for (int j = 1; j <= angles.length; j++) {
            int i = (air + j) % angles.length;
            double sigma = conductivities[i];
            if (sigma == 0) {
                return c;
            }
            double cos = Math.cos(exponent * angles[i]);
            double sin = Math.sin(exponent * angles[i]);
            double nextA = cos * a + sin / sigma * c;
            double nextB = cos * b + sin / sigma * d;
            c = cos * c - sigma * sin * a;
            d = cos * d - sigma * sin * b;
            a = nextA;
            b = nextB;
        }
        return a + d - 2;
    }
}
