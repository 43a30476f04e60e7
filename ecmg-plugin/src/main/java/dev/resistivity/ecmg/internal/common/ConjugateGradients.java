package dev.resistivity.ecmg.internal.common;

import java.util.Arrays;

/**
 * The recurrence of preconditioned conjugate gradients, with step lengths of its own for each of some loads. An engine
 * supplies the passes over its vectors, and may fuse them.
 */
public abstract class ConjugateGradients {
    /** r·z at the last step; empty before the first. */
    protected double[] rho = {};

    /** Forgets the search direction. */
    protected final void restart() {
        rho = new double[0];
    }

    /** Returns per load how much the squared energy norm of the error falls; NaN if A seems indefinite. */
    public final double[] step() {
        double[] previous = rho;
        rho = precondition();
        double[] curvature = turn(ratios(rho, previous));
        double[] alpha = ratios(rho, curvature);
        descend(alpha);
        double[] gains = new double[rho.length];
        Arrays.setAll(gains, load -> curvature[load] < 0 ? Double.NaN : alpha[load] * rho[load]);
        return gains;
    }

    /** Loads that are empty or solved exactly stand still. */
    private static double[] ratios(double[] numerators, double[] denominators) {
        double[] ratios = new double[denominators.length];
        Arrays.setAll(ratios, load -> denominators[load] > 0 ? numerators[load] / denominators[load] : 0);
        return ratios;
    }

    /** z = M r; returns r·z. */
    protected abstract double[] precondition();

    /** p = z + β p, or p = z if β is empty; returns p·A p. */
    protected abstract double[] turn(double[] beta);

    /** u += α p and r −= α A p. */
    protected abstract void descend(double[] alpha);
}
