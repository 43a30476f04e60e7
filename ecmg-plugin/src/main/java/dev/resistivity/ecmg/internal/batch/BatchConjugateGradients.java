package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.List;

/**
 * Preconditioned CG on every lane at once, each with step lengths of its own. One team's work space. It keeps the
 * residual, and leaves it to the caller to follow as much of the solution as is wanted.
 */
final class BatchConjugateGradients {
    private final Stencil a;
    private final Lattice lattice;
    private final float[] r;
    private float[] p;

    /** Holds z = M r, and then q = A p. */
    private float[] z;

    private final float[] ones;
    private double[] rho = new double[0];
    private double[] residualSquares = new double[0];

    /**
     * The solution moves by {@code lengths} times {@code direction}, which the next step overwrites.
     *
     * @param gains per lane, how much the squared energy norm of the error falls
     */
    record Step(float[] lengths, float[] direction, double[] gains) {}

    BatchConjugateGradients(Stencil a) {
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
        lattice.add(loads, r);
        rho = new double[0];
    }

    /** Room for a solution that is needed only until the first step. */
    float[] spare() {
        return p;
    }

    /** Mends a first guess round its point loads. */
    void sharpen(Team team, List<Load.Nodal> loads, float[] u) {
        LocalSweeps.run(team.kernels(), a, loads, u, r);
    }

    /** Adds a step to a whole solution. */
    void advance(Team team, Step step, float[] u) {
        team.update(lattice, ones, u, step.lengths(), step.direction());
    }

    Step step(Team team, Preconditioner preconditioner) {
        double[] previous = rho;
        rho = preconditioner.apply(team, r, z);
        if (previous.length == 0) {
            float[] first = z;
            z = p;
            p = first;
        } else {
            team.update(lattice, ratios(1, rho, previous), p, ones, z);
        }
        double[] curvature = team.apply(a, 1, p, z);
        float[] alpha = ratios(1, rho, curvature);
        residualSquares = team.update(lattice, ones, r, ratios(-1, rho, curvature), z);
        double[] gains = new double[rho.length];
        Arrays.setAll(gains, lane -> curvature[lane] < 0 ? Double.NaN : alpha[lane] * rho[lane]);
        return new Step(alpha, p, gains);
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
