package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.OrderGap;

/**
 * How a mesh of tetrahedra must change for its readings to meet the accuracy. Shares are of the accuracy.
 *
 * @param splitsCells false if smaller facets and rings alone should do
 * @param weights per measurement, how much it counts in choosing the cells to split
 * @param reduction the factor by which the discretisation's error must fall
 * @param facetScale the size of the next facets and rings over that of the present ones
 */
record NextMesh(boolean splitsCells, double[] weights, double reduction, double facetScale) {
    /** Facets and rings may take the first share. Beyond it they are made smaller, to take the second. */
    private static final double MOST_GEOMETRY = 0.6;

    private static final double AIMED_GEOMETRY = 0.4;

    /** Their number grows as the inverse square of this. */
    private static final double LEAST_FACET_SCALE = 0.6;

    /** The most that is set aside for them when the cells are split. */
    private static final double RESERVED_GEOMETRY = 0.3;

    /** Cells may stay as they are while their error takes no more than this of what is left. */
    private static final double SAFE_SHARE = 0.8;

    /** Refinement aims so many times below what is allowed, since another mesh costs more than a finer one. */
    private static final double MARGIN = 2.8;

    private static final double LEAST_REDUCTION = 2;

    static NextMesh after(Estimate last, double accuracy) {
        double geometry = (last.worstOf(Term.FACETS) + last.worstOf(Term.PIPES)) / accuracy;
        // A facet's error goes as the square of its size.
        double facetScale =
                geometry > MOST_GEOMETRY ? Math.max(Math.sqrt(AIMED_GEOMETRY / geometry), LEAST_FACET_SCALE) : 1;
        double left = 1 - Math.min(geometry, RESERVED_GEOMETRY);
        double target = left * accuracy / MARGIN;

        // Readings count by the squares of their errors, so that a few bad ones do not refine the ground of all.
        double[] weights = OrderGap.weights(last);
        double now = 0;
        double then = 0;
        for (int m = 0; m < weights.length; m++) {
            double own = Math.min(last.budget().of(Term.DISCRETISATION, m), 1);
            weights[m] *= own;
            now += weights[m] > 0 ? own * own * own : 0;
            then += weights[m] > 0 ? own * own * Math.min(own, target) : 0;
        }
        boolean cellsSuffice = last.worstOf(Term.DISCRETISATION) / accuracy < SAFE_SHARE * left;
        return new NextMesh(
                !(cellsSuffice && facetScale < 1), weights, Math.max(LEAST_REDUCTION, now / then), facetScale);
    }
}
