package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.Serendipity;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * The first guess W = QV of Pan, He and Hu (docs/method.md). The seed V = U¹ + c P(U¹ − U⁰) lives on the grid before,
 * with P trilinear between the nodes that U¹ and U⁰ share, and c = (h₁² − h²) / (h₀² − h₁²): a quarter for halvings.
 *
 * <p>After a halving Q is triquadratic on each cell of U⁰, or trilinear if there is no U⁰. After a small step it has the
 * degree of the step's runs. All interpolate by node number, not by position, which suits grids graded to follow the
 * solution.
 */
final class FirstGuess {
    private final Lattice coarse;
    private final Lattice middle;
    private final Lattice shared;
    private final int earlierRun;
    private final float share;
    private final boolean halves;
    private final Interpolation[] axes;
    private final Transfer interpolation;
    private final Transfer trilinear;

    /** {@code before} has the lattices of the grids before, of which there is at least one. */
    FirstGuess(List<Lattice> before, Lattice fine) {
        middle = before.get(before.size() - 1);
        coarse = before.get(Math.max(before.size() - 2, 0));
        int run = run(middle, fine);
        earlierRun = before.size() > 1 ? run(coarse, middle) : 1;
        halves = run == 1 && earlierRun == 1;
        shared = new Lattice(
                (coarse.nx() - 1) / earlierRun + 1,
                (coarse.ny() - 1) / earlierRun + 1,
                (coarse.nz() - 1) / earlierRun + 1,
                fine.lanes());
        share = (float) ((1 - Math.pow(run / (run + 1.0), 2)) / (Math.pow((earlierRun + 1.0) / earlierRun, 2) - 1));
        axes = between(middle, fine, halves && before.size() > 1 ? 2 : run);
        interpolation = new Transfer(axes, fine.lanes());
        trilinear = before.size() > 1 ? new Transfer(between(shared, middle, 1), fine.lanes()) : interpolation;
    }

    private static int run(Lattice from, Lattice to) {
        return (from.nx() - 1) / (to.nx() - from.nx());
    }

    private static Interpolation[] between(Lattice coarse, Lattice fine, int degree) {
        Interpolation[] axes = new Interpolation[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] from = new double[coarse.count(axis)];
            double[] to = new double[fine.count(axis)];
            Arrays.setAll(from, i -> i * (to.length - 1.0));
            Arrays.setAll(to, i -> i * (from.length - 1.0));
            axes[axis] = Interpolation.lagrange(from, to, degree);
        }
        return axes;
    }

    /** Qᵀ. */
    Transfer transposed() {
        return Transfer.transposeOf(axes, middle.lanes());
    }

    /** The lattice of the seeds. */
    Lattice middle() {
        return middle;
    }

    /** W = QV. */
    void interpolate(Team team, float[] seed, float[] guess) {
        interpolation.expand(team, seed, 0, guess);
    }

    /** Writes the seed V from the solutions U¹ and U⁰. */
    void extrapolate(Team team, float[] u1, float[] u0, boolean serendipity, float[] seed) {
        float[] difference = shared.newVector();
        for (int k = 0; k < shared.nz(); k++) {
            for (int j = 0; j < shared.ny(); j++) {
                subtractRow(u1, u0, j, k, difference);
            }
        }
        System.arraycopy(u1, 0, seed, 0, u1.length);
        trilinear.expand(team, difference, 1, seed);
        for (int lane = 0; serendipity && halves && lane < middle.lanes(); lane++) {
            keepEdgesOnly(lane, seed);
        }
    }

    private void subtractRow(float[] u1, float[] u0, int j, int k, float[] difference) {
        int lanes = middle.lanes();
        int step = earlierRun + 1;
        int middleAt = middle.at(middle.node(0, step * j, step * k));
        int coarseAt = coarse.at(coarse.node(0, earlierRun * j, earlierRun * k));
        int at = shared.at(shared.node(0, j, k));
        for (int i = 0; i < lanes * shared.nx(); i += lanes) {
            for (int l = 0; l < lanes; l++) {
                difference[at + i + l] = share * (u1[middleAt + step * i + l] - u0[coarseAt + earlierRun * i + l]);
            }
        }
    }

    private void keepEdgesOnly(int lane, float[] seed) {
        Grid even = Grid.unitCube(middle.nx() - 1, middle.ny() - 1, middle.nz() - 1);
        Serendipity centres = new Serendipity(even, middle.nx(), middle.plane()) {
            @Override
            protected double get(int node) {
                return seed[middle.at(node) + lane];
            }

            @Override
            protected void set(int node, double value) {
                seed[middle.at(node) + lane] = (float) value;
            }
        };
        for (int k = 0; k < middle.nz(); k++) {
            for (int j = 0; j < middle.ny(); j++) {
                centres.fill(j, k, middle.node(0, j, k));
            }
        }
    }
}
