package dev.resistivity.fitted.internal.field;

import static dev.resistivity.fitted.internal.kernel.Kernels.RUN;

import dev.resistivity.solver.Pairs;
import java.util.Arrays;

/**
 * The pairs without their direction, since a product is symmetric, in runs that join some neighbouring sources to one
 * other. Link {@code RUN · r + i} joins {@code first[r] + i} to {@code second[r]}, in the tree's numbering, whether or
 * not a pair wants it. Runs are sorted by their first ends, whose solutions thus stay in the cache.
 *
 * @param ofPair the link of each of the problem's pairs
 */
record Links(int[] first, int[] second, int[] ofPair) {
    static Links of(Discretisation on) {
        Pairs pairs = on.problem().pairs();
        long[] keys = new long[pairs.size()];
        int[] ofPair = new int[keys.length];
        for (int pair = 0; pair < keys.length; pair++) {
            int a = on.tree().placeOf(pairs.source(pair));
            int b = on.tree().placeOf(pairs.receiver(pair));
            ofPair[pair] = Math.min(a, b) % RUN;
            keys[pair] = ((long) (Math.min(a, b) - ofPair[pair]) << 32) | Math.max(a, b);
        }
        long[] runs = Arrays.stream(keys).sorted().distinct().toArray();
        Links links = new Links(new int[runs.length], new int[runs.length], ofPair);
        Arrays.setAll(links.first, run -> (int) (runs[run] >> 32));
        Arrays.setAll(links.second, run -> (int) runs[run]);
        Arrays.setAll(ofPair, pair -> ofPair[pair] + RUN * Arrays.binarySearch(runs, keys[pair]));
        return links;
    }

    /** No fewer than the links of that problem. */
    static long most(Discretisation on) {
        long sources = (long) on.tree().sourceCount() + RUN;
        return Math.min((long) RUN * on.problem().pairs().size(), sources * sources / 2);
    }

    int size() {
        return RUN * first.length;
    }
}
