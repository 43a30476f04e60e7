package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.solver.Element;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The modes Kv = λMv of linear elements on a line with Robin ends.
 *
 * <p>Cells may differ a millionfold, and eigenvalues by the square of that, so a dense eigensolver would lose the slow
 * modes. Here K − λM is eliminated as a ladder of conductances, which keeps each eigenvalue's relative accuracy.
 */
final class Pencil {
    /** Modes whose eigenvalues differ by less than this share must be made orthogonal by hand. */
    static final double CLOSE = 1e-4;

    private final int size;

    /** Per cell: 1 / h, and the mass that couples its nodes. Per node: its lumped mass, and α. */
    private final double[] stiffness;

    private final double[] coupled;
    private final double[] lumped;
    private final double[] leak;

    Pencil(double[] nodes, Element element, double lowRate, double highRate) {
        size = nodes.length;
        stiffness = new double[size];
        coupled = new double[size];
        lumped = new double[size];
        leak = new double[size];
        for (int i = 0; i < size - 1; i++) {
            double h = nodes[i + 1] - nodes[i];
            stiffness[i] = 1 / h;
            coupled[i] = h * element.massAt(h);
            lumped[i] += h / 2;
            lumped[i + 1] += h / 2;
        }
        leak[0] = lowRate;
        leak[size - 1] = highRate;
    }

    /** Fills the pivots of K − λM = LDLᵀ, and returns how many are negative: the eigenvalues below λ. */
    private int eliminate(double lambda, double[] pivots) {
        int below = 0;
        double carried = 0;
        for (int i = 0; i < size; i++) {
            double toGround = carried + leak[i] - lambda * lumped[i];
            double onward = stiffness[i] + lambda * coupled[i];
            double pivot = toGround + onward;
            pivots[i] = pivot == 0 ? 1e-16 * (onward + lambda * lumped[i]) : pivot;
            below += pivot < 0 ? 1 : 0;
            carried = onward * toGround / pivots[i];
        }
        return below;
    }

    /** In increasing order, by bisection. */
    double[] eigenvalues() {
        double total = Arrays.stream(lumped).sum();
        double highest = 0;
        for (int i = 0; i < size; i++) {
            highest = Math.max(highest, 16 * stiffness[i] * stiffness[i] + 4 * leak[i] / lumped[i]);
        }
        double[] found = new double[size];
        double lowest = 0.1 / (total * total + total / (leak[0] + leak[size - 1]));
        bisect(lowest, 0, highest, size, found, new double[size]);
        return found;
    }

    private void bisect(double low, int belowLow, double high, int belowHigh, double[] found, double[] pivots) {
        if (belowLow == belowHigh) {
            return;
        }
        double middle = Math.sqrt(low * high);
        if (high - low <= 1e-10 * high) {
            Arrays.fill(found, belowLow, belowHigh, middle);
            return;
        }
        int below = Math.max(belowLow, Math.min(eliminate(middle, pivots), belowHigh));
        bisect(low, belowLow, middle, below, found, pivots);
        bisect(middle, below, high, belowHigh, found, pivots);
    }

    /** A mode with vᵀMv = 1, by inverse iteration, orthogonal to the modes given. */
    double[] mode(double eigenvalue, List<double[]> others) {
        double lambda = eigenvalue * (1 + 1e-9);
        double[] pivots = new double[size];
        eliminate(lambda, pivots);
        SplittableRandom random = new SplittableRandom(others.size());
        double[] v = new double[size];
        for (int i = 0; i < size; i++) {
            v[i] = (random.nextDouble() - 0.5) / Math.sqrt(lumped[i]);
        }
        for (int pass = 0; pass < 3; pass++) {
            v = mass(v);
            solve(lambda, pivots, v);
            for (double[] other : others) {
                double share = dot(mass(other), v);
                for (int i = 0; i < size; i++) {
                    v[i] -= share * other[i];
                }
            }
            double scale = 1 / Math.sqrt(dot(mass(v), v));
            for (int i = 0; i < size; i++) {
                v[i] *= scale;
            }
        }
        return v;
    }

    private void solve(double lambda, double[] pivots, double[] v) {
        for (int i = 1; i < size; i++) {
            v[i] += (stiffness[i - 1] + lambda * coupled[i - 1]) / pivots[i - 1] * v[i - 1];
        }
        v[size - 1] /= pivots[size - 1];
        for (int i = size - 2; i >= 0; i--) {
            v[i] = (v[i] + (stiffness[i] + lambda * coupled[i]) * v[i + 1]) / pivots[i];
        }
    }

    private double[] mass(double[] v) {
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            product[i] = lumped[i] * v[i]
                    + (i > 0 ? coupled[i - 1] * (v[i - 1] - v[i]) : 0)
                    + (i < size - 1 ? coupled[i] * (v[i + 1] - v[i]) : 0);
        }
        return product;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
