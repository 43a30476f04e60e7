package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.Neighbours;
import java.util.Arrays;

/**
 * The first guess of Pan, He and Hu (docs/method.md),
 * W = QV on spacing h. The seed V = U¹ + P(U¹ − U⁰)/4 lives on spacing 2h, with P trilinear, and Q is
 * triquadratic on each cell of spacing 4h. On the second grid V = U¹ and Q is trilinear. Both interpolate by node
 * number, not by position, which suits grids graded to follow the solution.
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
            axes[axis] = quadratic ? Interpolation.quadratic(from, to) : Interpolation.linear(from, to);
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
        if (serendipity) {
            keepEdgesOnly(team.kernels(), seed);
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

    /**
     * Replaces the centres of faces and cells by the 20-node serendipity interpolant, which Q then reproduces. With d
     * axes to span, it is (Σ edge midpoints) / 2^(d−1) − (Σ corners) / 4.
     */
    private void keepEdgesOnly(Kernels kernels, float[] seed) {
        for (int n = 0; n < middle.plane() * middle.nz(); n++) {
            int odd = (n % middle.nx() & 1) | (n / middle.nx() % middle.ny() & 1) << 1 | (n / middle.plane() & 1) << 2;
            int span = Integer.bitCount(odd);
            int at = middle.at(middle.margin() + n);
            float keep = 0;
            for (int slot = 0; span >= 2 && slot < 27; slot++) {
                int moved = 0;
                for (int axis = 0; axis < 3; axis++) {
                    moved |= Math.abs(Neighbours.step(slot, axis)) << axis;
                }
                if ((moved & ~odd) == 0 && Integer.bitCount(moved) >= span - 1) {
                    float weight = moved == odd ? -0.25f : 2f / (1 << span);
                    int from = at + middle.lanes() * Stencil.offset(slot, middle.nx(), middle.plane());
                    kernels.blend(weight, seed, from, keep, seed, at, seed, at, 1);
                    keep = 1;
                }
            }
        }
    }
}
