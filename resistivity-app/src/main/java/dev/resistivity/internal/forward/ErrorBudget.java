package dev.resistivity.internal.forward;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The relative error of each measurement, by cause. Causes add, since none is known to cancel another. Only two join that
 * sum in squares, as they are held small and owe nothing to the mesh: iteration, and the boundary within its share.
 *
 * @param terms one value per measurement; a term left out is zero. The arrays must not change
 */
public record ErrorBudget(Map<Term, double[]> terms) {
    /** The term of a cause that cannot be estimated yet. */
    public static final double UNKNOWN = Double.MAX_VALUE;

    /** Beyond this an estimate says only that nothing is known. */
    private static final double LARGEST = 1e3;

    /** A cause of error. */
    public enum Term {
        /** The size of the cells. */
        DISCRETISATION,
        /** Averaging the materials of cells that an interface cuts. */
        CUT_CELLS,
        /** What the solver's iteration left. */
        ITERATION,
        /** Of the pole potentials, whose differences the readings are. */
        ROUNDING,
        /** The sum over wavenumbers, on a section. */
        WAVENUMBERS,
        /** Flat faces in place of curved ones. */
        FACETS,
        /** Taking pipes for lines, and the field round them for that of an even leak. */
        PIPES,
        /** Ending the ground at a finite distance. */
        FAR_BOUNDARY,
        /** On tensor grids, as much of that as it is allowed. The other term has the rest. */
        BOUNDARY_IN_SHARE,
        /** Merging the parameter cells far from a sub-survey. */
        MERGED_CELLS,
        /** Detail of the earth that the mesh does not hold, and a finer one would. */
        UNRESOLVED,
        /** Detail that no mesh within reach would hold. */
        UNRESOLVABLE
    }

    public ErrorBudget {
        terms = Collections.unmodifiableMap(new EnumMap<>(terms));
    }

    public double of(Term term, int measurement) {
        double[] values = terms.get(term);
        return values == null ? 0 : values[measurement];
    }

    /** The estimate of |computed / true − 1| per measurement: s / (1 − s) for a sum s, as the truth may be smaller. */
    public double[] totals(int count) {
        double[] sums = new double[count];
        terms.forEach((term, values) -> {
            if (term != Term.ITERATION && term != Term.BOUNDARY_IN_SHARE) {
                for (int m = 0; m < count; m++) {
                    sums[m] += values[m];
                }
            }
        });
        for (int m = 0; m < count; m++) {
            sums[m] = Math.hypot(sums[m], Math.hypot(of(Term.ITERATION, m), of(Term.BOUNDARY_IN_SHARE, m)));
            sums[m] = sums[m] < LARGEST ? Math.min(sums[m] / Math.max(1 - sums[m], 0.5), LARGEST) : LARGEST;
        }
        return sums;
    }

    ErrorBudget without(Term term) {
        Map<Term, double[]> rest = new EnumMap<>(terms);
        rest.put(term, new double[rest.values().iterator().next().length]);
        return new ErrorBudget(rest);
    }
}
