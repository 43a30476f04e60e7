package dev.resistivity.fitted.internal.field;

import dev.resistivity.solver.Pairs;
import java.util.Arrays;

/**
 * The pairs without their direction, since a product is symmetric. They are sorted by tiles of the first end, so that
 * a tile's solutions stay in the first cache while the second ends pass by.
 *
 * @param first one end of each link, in the tree's numbering
 * @param ofPair the link of each of the problem's pairs
 */
record Links(int[] first, int[] second, int[] ofPair) {
    private static final int TILE = 8;

    static Links of(Discretisation on) {
        Pairs pairs = on.problem().pairs();
        long sources = on.tree().sourceCount();
        long[] keys = new long[pairs.size()];
        for (int pair = 0; pair < keys.length; pair++) {
            int a = on.tree().placeOf(pairs.source(pair));
            int b = on.tree().placeOf(pairs.receiver(pair));
            keys[pair] = (Math.min(a, b) / TILE * sources + Math.max(a, b)) * TILE + Math.min(a, b) % TILE;
        }
        long[] distinct = Arrays.stream(keys).sorted().distinct().toArray();
        Links links = new Links(new int[distinct.length], new int[distinct.length], new int[keys.length]);
        Arrays.setAll(links.first, i -> (int) (distinct[i] / TILE / sources * TILE + distinct[i] % TILE));
        Arrays.setAll(links.second, i -> (int) (distinct[i] / TILE % sources));
        Arrays.setAll(links.ofPair, pair -> Arrays.binarySearch(distinct, keys[pair]));
        return links;
    }

    int size() {
        return first.length;
    }
}
