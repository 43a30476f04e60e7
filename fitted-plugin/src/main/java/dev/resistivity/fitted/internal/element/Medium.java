package dev.resistivity.fitted.internal.element;

import dev.resistivity.solver.internal.simplex.Wires;
import java.util.Arrays;

/**
 * The coefficients as an {@link Element} needs them.
 *
 * @param integrals for each cell, −∫ ∇λₐ·β∇λᵦ for each edge ab, and then ∫ γ
 * @param leakances for each point of the wires
 * @param conductances for each {@link Branch}
 */
public record Medium(double[] integrals, double[] leakances, double[] conductances) {
    /** Checks β and γ, and integrates them over the cells. */
    public static Medium of(Space space, Wires wires, double[] beta, double[] gamma, double[] leakances) {
        int d = space.dimension();
        int[][] edges = Shape.edges(d);
        if (beta.length != (long) edges.length * space.cellCount() || gamma.length != space.cellCount()) {
            throw new IllegalArgumentException("each cell needs " + edges.length + " values of β and one of γ");
        }
        double[] integrals = new double[(edges.length + 1) * gamma.length];
        for (int cell = 0; cell < gamma.length; cell++) {
            integrate(space, cell, edges, beta, gamma[cell], integrals);
        }
        return new Medium(integrals, leakances, conductances(wires, leakances));
    }

    private static double[] conductances(Wires wires, double[] leakances) {
        if (leakances.length != wires.points().size()
                || !Arrays.stream(leakances).allMatch(g -> g >= 0 && g <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "each point of the wires needs a leakance that is finite and not negative");
        }
        int links = wires.conductances().length;
        double[] all = Arrays.copyOf(wires.conductances(), links + wires.contacts().length);
        for (int c = 0; c < wires.contacts().length; c++) {
            all[links + c] = Arrays.stream(leakances, wires.starts()[c], wires.starts()[c + 1])
                    .sum();
        }
        return all;
    }

    private static void integrate(Space space, int cell, int[][] edges, double[] beta, double gamma, double[] out) {
        int d = space.dimension();
        int at = edges.length * cell;
        if (!isPositiveDefinite(beta, at, d)) {
            throw new IllegalArgumentException("β is not positive definite in cell " + cell);
        }
        if (!(gamma >= 0 && gamma <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("γ cannot be " + gamma + " (cell " + cell + ")");
        }
        double[] g = space.gradients();
        double volume = space.volume(cell);
        for (int e = 0; e < edges.length; e++) {
            int a = d * ((d + 1) * cell + edges[e][0]);
            int b = d * ((d + 1) * cell + edges[e][1]);
            double sum = beta[at] * g[a] * g[b]
                    + beta[at + 1] * g[a + 1] * g[b + 1]
                    + beta[at + d] * (g[a] * g[b + 1] + g[a + 1] * g[b]);
            if (d == 3) {
                sum += beta[at + 2] * g[a + 2] * g[b + 2]
                        + beta[at + 4] * (g[a] * g[b + 2] + g[a + 2] * g[b])
                        + beta[at + 5] * (g[a + 1] * g[b + 2] + g[a + 2] * g[b + 1]);
            }
            out[at + cell + e] = -volume * sum;
        }
        out[at + cell + edges.length] = volume * gamma;
    }

    /** By the pivots of LDLᵀ. */
    private static boolean isPositiveDefinite(double[] t, int at, int dimension) {
        double xx = t[at];
        double yy = t[at + 1] - t[at + dimension] * t[at + dimension] / xx;
        double zz = 1;
        if (dimension == 3) {
            double yz = t[at + 5] - t[at + 3] * t[at + 4] / xx;
            zz = t[at + 2] - t[at + 4] * t[at + 4] / xx - yz * yz / yy;
        }
        return xx > 0 && yy > 0 && zz > 0 && xx + yy + zz <= Double.MAX_VALUE;
    }
}
