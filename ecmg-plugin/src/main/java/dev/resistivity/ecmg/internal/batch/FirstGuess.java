package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.Serendipity;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/**
 * The first guess W = QV of Pan, He and Hu (docs/method.md), on spacing h. The seed V = U¹ + P(U¹ − U⁰)/4 lives on
 * spacing 2h, with P trilinear, and Q is triquadratic on each cell of spacing 4h. On the second grid V = U¹ and Q is
 * trilinear. Both interpolate by node number, not by position, which suits grids graded to follow the solution.
 */
final class FirstGuess {
    private final Lattice middle;
    private final Transfer interpolation;
    private final Transfer trilinear;

    FirstGuess(Lattice fine, boolean quadratic) {
        Interpolation[] axes = doubling(halve(fine), quadratic);
        middle = halve(fine);
        interpolation = new Transfer(axes, fine.lanes());
        trilinear = quadratic ? new Transfer(doubling(halve(middle), false), fine.lanes()) : interpolation;
    }

    private static Lattice halve(Lattice fine) {
        return new Lattice(fine.nx() / 2 + 1, fine.ny() / 2 + 1, fine.nz() / 2 + 1, fine.lanes());
    }

    private static Interpolation[] doubling(Lattice coarse, boolean quadratic) {
        Interpolation[] axes = new Interpolation[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] from = new double[coarse.count(axis)];
            double[] to = new double[2 * from.length - 1];
            Arrays.setAll(from, i -> 2 * i);
            Arrays.setAll(to, i -> i);
            axes[axis] = Interpolation.lagrange(from, to, quadratic ? 2 : 1);
        }
        return axes;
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
        Lattice coarse = halve(middle);
        float[] quarter = coarse.newVector();
        for (int k = 0; k < coarse.nz(); k++) {
            for (int j = 0; j < coarse.ny(); j++) {
                quarterDifference(
                        u1, middle.at(middle.node(0, 2 * j, 2 * k)), u0, coarse.at(coarse.node(0, j, k)), quarter);
            }
        }
        System.arraycopy(u1, 0, seed, 0, u1.length);
        trilinear.expand(team, quarter, 1, seed);
        for (int lane = 0; serendipity && lane < middle.lanes(); lane++) {
            keepEdgesOnly(lane, seed);
        }
    }

    private void quarterDifference(float[] u1, int fineAt, float[] u0, int at, float[] quarter) {
        int lanes = middle.lanes();
        for (int i = 0; i <= middle.nx() / 2; i++) {
            for (int l = 0; l < lanes; l++) {
                quarter[at + lanes * i + l] = (u1[fineAt + 2 * lanes * i + l] - u0[at + lanes * i + l]) / 4;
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
