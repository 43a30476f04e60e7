package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.List;

/** Preconditioned CG on every lane at once, each with step lengths of its own. One team's work space. */
final class ConjugateGradients {
    private final Stencil a;
    private final Lattice lattice;
    private final float[] r;
    private float[] p;

    /** Holds z = M r, and then q = A p. */
    private float[] z;

    private final float[] ones;
    private double[] rho = new double[0];
    private double[] residualSquares = new double[0];

    ConjugateGradients(Stencil a) {
        this.a = a;
        lattice = a.lattice();
        r = lattice.newVector();
        p = lattice.newVector();
        z = lattice.newVector();
        ones = new float[lattice.lanes()];
        Arrays.fill(ones, 1);
    }

    /** Starts from u, with one load per lane. */
    void start(Team team, List<Load.Nodal> loads, float[] u) {
        team.apply(a, -1, u, r);
        for (int lane = 0; lane < loads.size(); lane++) {
            Load.Nodal load = loads.get(lane);
            for (int t = 0; t < load.nodes().length; t++) {
                r[lattice.at(lattice.margin() + load.nodes()[t]) + lane] += (float) load.values()[t];
            }
        }
        rho = new double[0];
    }

    /** Takes a step, and returns per lane how much the squared energy norm of the error fell. */
    double[] step(Team team, Preconditioner preconditioner, float[] u) {
        Kernels kernels = team.kernels();
        double[] previous = rho;
        rho = preconditioner.apply(team, r, z);
        if (previous.length == 0) {
            float[] first = z;
            z = p;
            p = first;
        } else {
            float[] beta = ratios(1, rho, previous);
            team.eachRow(
                    lattice, (from, to, dot) -> kernels.update(beta, p, ones, z, lattice.at(from), to - from, dot));
        }
        double[] curvature = team.apply(a, 1, p, z);
        float[] alpha = ratios(1, rho, curvature);
        float[] minusAlpha = ratios(-1, rho, curvature);
        residualSquares = team.eachRow(lattice, (from, to, dot) -> {
            kernels.update(ones, u, alpha, p, lattice.at(from), to - from, dot);
            kernels.update(ones, r, minusAlpha, z, lattice.at(from), to - from, dot);
        });
        double[] gains = new double[rho.length];
        Arrays.setAll(gains, lane -> curvature[lane] < 0 ? Double.NaN : alpha[lane] * rho[lane]);
        return gains;
    }

    /** Lanes that are empty or solved exactly stand still. */
    private static float[] ratios(int sign, double[] numerators, double[] denominators) {
        float[] ratios = new float[numerators.length];
        for (int lane = 0; lane < ratios.length; lane++) {
            ratios[lane] = denominators[lane] > 0 ? (float) (sign * numerators[lane] / denominators[lane]) : 0;
        }
        return ratios;
    }

    float[] residual() {
        return r;
    }

    /** ‖r‖₂ of a lane after the last step. */
    double residualNorm(int lane) {
        return Math.sqrt(residualSquares[lane]);
    }
}
