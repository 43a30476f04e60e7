package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which loads are solved, in which batch and lane, and which pairs each batch answers.
 *
 * <p>The matrix is symmetric, so a pair can be had from either of its loads: the smaller side is solved. Where it
 * costs little more, both are, since that lets {@link Meter} correct the values.
 */
final class Batches {
    private static final double MOST_EXTRA_FOR_BOTH = 1.5;

    private final Pairs pairs;
    private final int lanes;
    private final int[] loads;
    private final boolean swapped;
    private final boolean bothSides;
    private final List<List<Integer>> pairsOf = new ArrayList<>();
    private final List<List<Half>> halvesOf = new ArrayList<>();

    /** The part of a measurement that one solved load answers: one pair, less another unless that is negative. */
    record Half(int measurement, int pair, int counterPair) {
        double of(double[] values) {
            return values[pair] - (counterPair < 0 ? 0 : values[counterPair]);
        }
    }

    Batches(Request request, int lanes) {
        this.pairs = request.pairs();
        this.lanes = lanes;
        BitSet sources = new BitSet();
        request.fields().forEach(sources::set);
        BitSet receivers = (BitSet) sources.clone();
        for (int pair = 0; pair < pairs.size(); pair++) {
            sources.set(pairs.source(pair));
            receivers.set(pairs.receiver(pair));
        }
        swapped = batchesFor(receivers) < batchesFor(sources);
        BitSet fewer = swapped ? receivers : sources;
        BitSet all = (BitSet) sources.clone();
        all.or(receivers);
        bothSides = request.extras().contains(Request.Extra.PRODUCTS)
                || batchesFor(all) <= MOST_EXTRA_FOR_BOTH * batchesFor(fewer);
        loads = (bothSides ? all : fewer).stream().toArray();

        for (int batch = 0; batch < count(); batch++) {
            pairsOf.add(new ArrayList<>());
            halvesOf.add(new ArrayList<>());
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            pairsOf.get(batch(solved(pair))).add(pair);
        }
        for (int m = 0; m < pairs.measurementCount(); m++) {
            addHalf(m, 0, swapped ? 2 : 1);
            addHalf(m, swapped ? 1 : 2, 3);
        }
    }

    private int batchesFor(BitSet set) {
        return (set.cardinality() + lanes - 1) / lanes;
    }

    private void addHalf(int measurement, int term, int counterTerm) {
        int pair = pairs.pair(measurement, term);
        if (pair >= 0) {
            halvesOf.get(batch(solved(pair))).add(new Half(measurement, pair, pairs.pair(measurement, counterTerm)));
        }
    }

    int count() {
        return (loads.length + lanes - 1) / lanes;
    }

    /** Whether both loads of every pair are solved. */
    boolean solvesBothSides() {
        return bothSides;
    }

    int[] loadsOf(int batch) {
        return Arrays.copyOfRange(loads, batch * lanes, Math.min((batch + 1) * lanes, loads.length));
    }

    /** One more than the highest load that the request names. */
    int loadsNeeded() {
        int highest = loads.length == 0 ? -1 : loads[loads.length - 1];
        for (int pair = 0; pair < pairs.size(); pair++) {
            highest = Math.max(highest, sampled(pair));
        }
        return highest + 1;
    }

    int batch(int load) {
        return Arrays.binarySearch(loads, load) / lanes;
    }

    int lane(int load) {
        return Arrays.binarySearch(loads, load) % lanes;
    }

    /** The load of a pair whose field is read. */
    int solved(int pair) {
        return swapped ? pairs.receiver(pair) : pairs.source(pair);
    }

    /** The load of a pair that reads the other's field. */
    int sampled(int pair) {
        return swapped ? pairs.source(pair) : pairs.receiver(pair);
    }

    List<Integer> pairsOf(int batch) {
        return pairsOf.get(batch);
    }

    List<Half> halvesOf(int batch) {
        return halvesOf.get(batch);
    }
}
