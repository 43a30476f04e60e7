package dev.resistivity.internal.forward;

import dev.resistivity.solver.Pairs;

/**
 * Finds the readings that geometry cancels. Such a reading is under a thousandth of its largest pole potential on a
 * half-space, and on the earth at hand too. There a pole potential counts for no more than the survey's largest apparent
 * resistivity would give, since a conductor in an insulator raises all its potentials alike.
 */
public final class NearNull {
    private static final double SHARE = 1e-3;

    private NearNull() {}

    /** {@code largestPoles} has the largest of each measurement's pole potentials, in ohm. */
    public static boolean[] of(Measurements measurements, double[] resistances, double[] largestPoles) {
        Pairs pairs = measurements.pairs();
        double[] poles = measurements.halfSpacePoles();
        boolean[] nearNull = new boolean[resistances.length];
        double highest = 0;
        for (int m = 0; m < nearNull.length; m++) {
            double uniform = Math.abs(pairs.combine(m, poles));
            nearNull[m] = uniform < SHARE * pairs.largestTerm(m, poles);
            highest = nearNull[m] ? highest : Math.max(highest, Math.abs(resistances[m]) / uniform);
        }
        for (int m = 0; m < nearNull.length; m++) {
            double ceiling = highest > 0 ? highest * pairs.largestTerm(m, poles) : Double.POSITIVE_INFINITY;
            nearNull[m] &= Math.abs(resistances[m]) < SHARE * Math.min(largestPoles[m], ceiling);
        }
        return nearNull;
    }

    /** In a container, where pole potentials have no zero, {@code uniform} has the readings of 1 ohm m. */
    public static boolean[] inContainer(Measurements measurements, double[] resistances, double[] uniform) {
        double highest = 0;
        for (int m = 0; m < uniform.length; m++) {
            highest = cancels(measurements, m, uniform[m])
                    ? highest
                    : Math.max(highest, Math.abs(resistances[m] / uniform[m]));
        }
        boolean[] nearNull = new boolean[resistances.length];
        for (int m = 0; m < nearNull.length; m++) {
            nearNull[m] = cancels(measurements, m, uniform[m])
                    && (highest == 0 || cancels(measurements, m, resistances[m] / highest));
        }
        return nearNull;
    }

    /** Whether a reading of 1 ohm m is under a thousandth of what its nearest pair gives on a half-space. */
    public static boolean cancels(Measurements measurements, int m, double uniform) {
        return Math.abs(uniform) < SHARE / (2 * Math.PI * measurements.gap(m));
    }
}
