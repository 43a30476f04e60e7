package dev.resistivity.fitted.internal.field;

import java.util.Arrays;
import java.util.Random;

/**
 * Fewer wavenumbers and {@link Couplings}, weighted to give about the same indicators as all of them.
 *
 * @param ends of each coupling, its sources A, B, M and N, or −1 for one that is missing
 * @param weights by wavenumber and coupling of this thinning, with the measurement's own weight in them
 */
public record Thinning(double[] wavenumbers, int[] ends, double[][] weights) {
    private static final int FEW_WAVENUMBERS = 8;
    private static final int FEW_COUPLINGS = 256;
    private static final int COUPLINGS_PER_SOURCE = 3;

    /**
     * Of many wavenumbers every second is kept, and takes half the weight of each neighbour. Of many couplings a seeded
     * sample is drawn. Each has a chance in proportion to its weight times its gap, so those that matter most are all
     * in, and its weight is divided by that chance.
     *
     * @param values by order less 2, wavenumber and pair
     */
    public static Thinning of(
            Discretisation on, double[][][] values, double[][] pairWeights, double[] measurementWeights) {
        Couplings couplings = new Couplings(on.problem().pairs(), pairWeights);
        double[] chances = chances(
                importance(couplings, values, measurementWeights),
                Math.max(FEW_COUPLINGS, COUPLINGS_PER_SOURCE * on.tree().sourceCount()));
        int[] drawn = draw(chances);
        double[] all = on.problem().wavenumbers();
        int[] descending = descending(all);
        int skip = all.length > FEW_WAVENUMBERS ? 2 : 1;
        double[] kept = new double[(all.length + skip - 1) / skip];
        double[][] weights = new double[kept.length][drawn.length];
        for (int rank = 0; rank < all.length; rank++) {
            int above = rank / skip;
            int below = Math.min((rank + skip - 1) / skip, kept.length - 1);
            kept[above] = all[descending[above * skip]];
            for (int i = 0; i < drawn.length; i++) {
                int c = drawn[i];
                double half = couplings.weight(c, descending[rank])
                        * measurementWeights[couplings.measurement(c)]
                        / chances[c]
                        / 2;
                weights[above][i] += half;
                weights[below][i] += half;
            }
        }
        return new Thinning(kept, couplings.ends(drawn), weights);
    }

    private static int[] descending(double[] values) {
        int[] order = new int[values.length];
        for (int i = 0; i < order.length; i++) {
            int j = i;
            for (; j > 0 && values[order[j - 1]] < values[i]; j--) {
                order[j] = order[j - 1];
            }
            order[j] = i;
        }
        return order;
    }

    /** The cells' shares of a gap may cancel. So the typical relative gap is added to each coupling's own. */
    private static double[] importance(Couplings couplings, double[][][] values, double[] weights) {
        double[] gaps = new double[couplings.count()];
        double[] sizes = new double[gaps.length];
        double allGaps = Double.MIN_NORMAL;
        double allSizes = Double.MIN_NORMAL;
        for (int c = 0; c < gaps.length; c++) {
            double weight = weights[couplings.measurement(c)];
            double cubic = couplings.value(c, values[1]);
            gaps[c] = weight * Math.abs(cubic - couplings.value(c, values[0]));
            sizes[c] = weight * Math.abs(cubic);
            allGaps += gaps[c];
            allSizes += sizes[c];
        }
        for (int c = 0; c < gaps.length; c++) {
            gaps[c] = gaps[c] / allGaps + sizes[c] / allSizes;
        }
        return gaps;
    }

    /** In proportion to the importance but at most 1, and such that they sum to the count or all are 1. */
    private static double[] chances(double[] importance, int count) {
        double certain = Double.POSITIVE_INFINITY;
        for (int before = -1, sure = 0; sure > before && sure < count; ) {
            before = sure;
            double rest = 0;
            for (double value : importance) {
                rest += value < certain ? value : 0;
            }
            certain = Math.min(certain, rest / (count - sure));
            sure = 0;
            for (double value : importance) {
                sure += value >= certain ? 1 : 0;
            }
        }
        double[] chances = new double[importance.length];
        for (int m = 0; m < chances.length; m++) {
            chances[m] = importance[m] > 0 ? Math.min(1, importance[m] / certain) : 0;
        }
        return chances;
    }

    /** One draw from each stretch of the list whose chances sum to 1, which spreads the sample over the survey. */
    private static int[] draw(double[] chances) {
        Random random = new Random(1);
        int[] drawn = new int[chances.length];
        int count = 0;
        int stretch = 0;
        double sum = 0;
        double next = random.nextDouble();
        for (int m = 0; m < chances.length; m++) {
            sum += chances[m] < 1 ? chances[m] : 0;
            if (chances[m] == 1) {
                drawn[count++] = m;
            } else if (chances[m] > 0 && sum > next) {
                drawn[count++] = m;
                next = ++stretch + random.nextDouble();
            }
        }
        return Arrays.copyOf(drawn, count);
    }
}
