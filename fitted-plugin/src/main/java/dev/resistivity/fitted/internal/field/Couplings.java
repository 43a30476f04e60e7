package dev.resistivity.fitted.internal.field;

import dev.resistivity.solver.Pairs;
import java.util.Arrays;

/**
 * The measurements as weighted products of two fields. With w̄ the mean weight of a measurement's pairs, Σ ± w a(u, v)
 * is w̄ a(u_AB, u_MN) + Σ ± (w − w̄) a(u, v). The second sum is empty unless its electrodes lie off the section.
 */
final class Couplings {
    /** In place of a term, for the product of the two dipoles. */
    private static final int DIPOLES = 4;

    private final Pairs pairs;
    private final double[][] weights;

    /** Each is 5 times its measurement, plus its term. */
    private final int[] couplings;

    /** The weights are by wavenumber and then by pair. */
    Couplings(Pairs pairs, double[][] weights) {
        this.pairs = pairs;
        this.weights = weights;
        int[] found = new int[5 * pairs.measurementCount()];
        int count = 0;
        for (int m = 0; m < pairs.measurementCount(); m++) {
            found[count++] = 5 * m + DIPOLES;
            for (int term = isEven(m) ? 4 : 0; term < 4; term++) {
                if (pairs.pair(m, term) >= 0) {
                    found[count++] = 5 * m + term;
                }
            }
        }
        couplings = Arrays.copyOf(found, count);
    }

    private boolean isEven(int m) {
        for (int term = 1; term < 4; term++) {
            int pair = pairs.pair(m, term);
            for (int k = 0; pair >= 0 && k < weights.length; k++) {
                if (weights[k][pair] != weights[k][pairs.pair(m, 0)]) {
                    return false;
                }
            }
        }
        return true;
    }

    int count() {
        return couplings.length;
    }

    int measurement(int coupling) {
        return couplings[coupling] / 5;
    }

    double weight(int coupling, int wavenumber) {
        int m = measurement(coupling);
        double sum = 0;
        int terms = 0;
        for (int term = 0; term < 4; term++) {
            int pair = pairs.pair(m, term);
            if (pair >= 0) {
                sum += weights[wavenumber][pair];
                terms++;
            }
        }
        int term = couplings[coupling] % 5;
        return term == DIPOLES
                ? sum / terms
                : Pairs.sign(term) * (weights[wavenumber][pairs.pair(m, term)] - sum / terms);
    }

    /** Its share of the measurement, from solutions by wavenumber and then by pair. */
    double value(int coupling, double[][] solutions) {
        int m = measurement(coupling);
        int term = couplings[coupling] % 5;
        double sum = 0;
        for (int k = 0; k < solutions.length; k++) {
            sum += weight(coupling, k)
                    * (term == DIPOLES ? pairs.combine(m, solutions[k]) : solutions[k][pairs.pair(m, term)]);
        }
        return sum;
    }

    /** The sources A, B, M and N of some couplings, with −1 for one that is missing. */
    int[] ends(int[] some) {
        int[] ends = new int[4 * some.length];
        for (int i = 0; i < some.length; i++) {
            int m = measurement(some[i]);
            int term = couplings[some[i]] % 5;
            int am = pairs.pair(m, term == DIPOLES ? 0 : term);
            int an = term == DIPOLES ? pairs.pair(m, 1) : -1;
            int bm = term == DIPOLES ? pairs.pair(m, 2) : -1;
            ends[4 * i] = pairs.source(am);
            ends[4 * i + 1] = bm < 0 ? -1 : pairs.source(bm);
            ends[4 * i + 2] = pairs.receiver(am);
            ends[4 * i + 3] = an < 0 ? -1 : pairs.receiver(an);
        }
        return ends;
    }
}
