package dev.resistivity.spark.internal;

import static dev.resistivity.solver.Measurement.NONE;

import dev.resistivity.ecmg.internal.common.Sides;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A request's sources in shares of neighbours. A measurement whose two sources fall into different shares is cut into
 * halves, one per source. The halves may nearly cancel, so they need a tighter tolerance than the whole.
 */
final class Split {
    private static final Pairs HALF = Pairs.of(List.of(new Measurement(0, NONE, 0, 1)));

    private final Request request;
    private final boolean reciprocal;
    private final int[] solved;
    private final int count;
    private final List<Share> shares = new ArrayList<>();
    private final List<Cut> cuts = new ArrayList<>();

    /** What one task answers. {@code places} has, for each of its pairs, the index among the request's. */
    record Share(Pairs pairs, int[] places, List<Integer> fields) {}

    /** A measurement, with its terms ordered so that the first two belong to one solved load. */
    private record Cut(int measurement, int[] terms) {}

    /** If {@code symmetric}, receivers are solved in place of sources where they are fewer. */
    Split(Request request, int mostShares, boolean symmetric) {
        this.request = request;
        Sides sides = Sides.of(request);
        reciprocal =
                symmetric && sides.receivers().cardinality() < sides.sources().cardinality();
        solved = (reciprocal ? sides.receivers() : sides.sources()).stream().toArray();
        count = Math.max(Math.min(mostShares, solved.length), 1);
        List<List<int[]>> pieces = deal();
        for (int s = 0; s < count; s++) {
            shares.add(share(s, pieces.get(s)));
        }
    }

    /** Per share, its measurements and halves, each as four of the request's pairs. */
    private List<List<int[]>> deal() {
        List<List<int[]>> pieces = new ArrayList<>();
        while (pieces.size() < count) {
            pieces.add(new ArrayList<>());
        }
        Pairs pairs = request.pairs();
        for (int m = 0; m < pairs.measurementCount(); m++) {
            int[] terms = {
                pairs.pair(m, 0), pairs.pair(m, reciprocal ? 2 : 1), pairs.pair(m, reciprocal ? 1 : 2), pairs.pair(m, 3)
            };
            int first = shareOf(solved(terms[0]));
            int second = terms[2] == NONE ? first : shareOf(solved(terms[2]));
            if (first == second) {
                pieces.get(first).add(terms);
            } else {
                pieces.get(first).add(new int[] {terms[0], terms[1], NONE, NONE});
                pieces.get(second).add(new int[] {terms[2], terms[3], NONE, NONE});
                cuts.add(new Cut(m, terms));
            }
        }
        return pieces;
    }

    private Share share(int index, List<int[]> pieces) {
        Pairs own = Pairs.of(pieces.stream()
                .map(terms -> new Measurement(solved(terms[0]), solved(terms[2]), sampled(terms[0]), sampled(terms[1])))
                .toList());
        int[] places = new int[own.size()];
        for (int m = 0; m < pieces.size(); m++) {
            for (int term = 0; term < 4; term++) {
                if (own.pair(m, term) != NONE) {
                    places[own.pair(m, term)] = pieces.get(m)[term];
                }
            }
        }
        return new Share(
                own,
                places,
                request.fields().stream().filter(load -> shareOf(load) == index).toList());
    }

    private int shareOf(int load) {
        return (int) ((long) Arrays.binarySearch(solved, load) * count / solved.length);
    }

    private int solved(int pair) {
        return load(pair, reciprocal);
    }

    private int sampled(int pair) {
        return load(pair, !reciprocal);
    }

    private int load(int pair, boolean receiver) {
        if (pair == NONE) {
            return NONE;
        }
        return receiver ? request.pairs().receiver(pair) : request.pairs().source(pair);
    }

    List<Share> shares() {
        return shares;
    }

    boolean isReciprocal() {
        return reciprocal;
    }

    boolean hasHalves() {
        return !cuts.isEmpty();
    }

    /** The loosest tolerance on halves of these values that keeps every whole within the request's. */
    double toleranceFor(double[] values) {
        double share = 1;
        for (Cut cut : cuts) {
            int[] terms = cut.terms();
            double halves = scale(values, terms[0], terms[1]) + scale(values, terms[2], terms[3]);
            if (halves > 0) {
                share = Math.min(share, request.pairs().scale(cut.measurement(), values) / halves);
            }
        }
        return share * request.tolerance();
    }

    private static double scale(double[] values, int pair, int counterPair) {
        return HALF.scale(0, new double[] {values[pair], counterPair == NONE ? 0 : values[counterPair]});
    }
}
