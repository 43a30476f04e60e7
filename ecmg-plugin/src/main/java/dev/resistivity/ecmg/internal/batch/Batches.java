package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Sides;
import dev.resistivity.solver.Load;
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
 * costs little more, both are, since that allows the {@link Correction}.
 */
final class Batches {
    private static final double MOST_EXTRA_FOR_BOTH = 1.5;

    /** Correcting against so many groups of receivers costs a batch about one step. */
    private static final long MOST_GROUPS = 100;

    private final Pairs pairs;
    private final int lanes;
    private final int[] loads;
    private final boolean swapped;
    private final boolean bothSides;
    private final List<List<Integer>> pairsOf = new ArrayList<>();
    private final List<List<Integer>> wholesOf = new ArrayList<>();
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
        Sides sides = Sides.of(request);
        swapped = batchesFor(sides.receivers()) < batchesFor(sides.sources());
        BitSet fewer = swapped ? sides.receivers() : sides.sources();
        BitSet all = sides.both();
        bothSides = request.extras().contains(Request.Extra.PRODUCTS)
                || batchesFor(all) <= MOST_EXTRA_FOR_BOTH * batchesFor(fewer);
        loads = (bothSides ? all : fewer).stream().toArray();

        for (int batch = 0; batch < count(); batch++) {
            pairsOf.add(new ArrayList<>());
            wholesOf.add(new ArrayList<>());
            halvesOf.add(new ArrayList<>());
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            pairsOf.get(batch(solved(pair))).add(pair);
        }
        for (int m = 0; m < pairs.measurementCount(); m++) {
            int batch = batch(solved(pairs.pair(m, 0)));
            int counterPair = pairs.pair(m, swapped ? 1 : 2);
            int counterBatch = counterPair < 0 ? batch : batch(solved(counterPair));
            if (counterBatch == batch) {
                wholesOf.get(batch).add(m);
            } else {
                halvesOf.get(batch).add(new Half(m, pairs.pair(m, 0), pairs.pair(m, swapped ? 2 : 1)));
                halvesOf.get(counterBatch).add(new Half(m, counterPair, pairs.pair(m, 3)));
            }
        }
    }

    private int batchesFor(BitSet set) {
        return (set.cardinality() + lanes - 1) / lanes;
    }

    int count() {
        return (loads.length + lanes - 1) / lanes;
    }

    /** Whether the {@link Correction} is possible, and costs less than the steps that it saves. */
    boolean suitCorrection() {
        long groups = 0;
        for (int batch = 0; bothSides && batch < count(); batch++) {
            groups += receiverGroups(batch).length;
        }
        return groups > 0 && groups <= MOST_GROUPS * count();
    }

    int[] loadsOf(int batch) {
        return Arrays.copyOfRange(loads, batch * lanes, Math.min((batch + 1) * lanes, loads.length));
    }

    List<Load.Nodal> loadsOf(int batch, List<Load> all) {
        List<Load.Nodal> own = new ArrayList<>();
        for (int load : loadsOf(batch)) {
            own.add((Load.Nodal) all.get(load));
        }
        return own;
    }

    int batch(int load) {
        return Arrays.binarySearch(loads, load) / lanes;
    }

    int lane(int load) {
        return Arrays.binarySearch(loads, load) % lanes;
    }

    /** Solved loads are numbered in groups of {@link Correction#GROUP} lanes, none of which spans two batches. */
    int group(int load) {
        return batch(load) * Math.max(lanes / Correction.GROUP, 1) + lane(load) / Correction.GROUP;
    }

    /** The groups that hold a batch's receivers, in order, if both sides are solved. */
    int[] receiverGroups(int batch) {
        BitSet groups = new BitSet();
        for (int pair : pairsOf(batch)) {
            groups.set(group(sampled(pair)));
        }
        return groups.stream().toArray();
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

    /** The measurements that a batch answers alone. */
    List<Integer> wholesOf(int batch) {
        return wholesOf.get(batch);
    }

    /** A batch's parts of the measurements that it shares with another. */
    List<Half> halvesOf(int batch) {
        return halvesOf.get(batch);
    }
}
