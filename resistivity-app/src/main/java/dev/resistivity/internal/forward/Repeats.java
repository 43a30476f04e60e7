package dev.resistivity.internal.forward;

import dev.resistivity.solver.Pairs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows of a Jacobian's part that say something new. A repeated reading, or a reciprocal one, is made of the same pole
 * potentials as an earlier one, and has its row but for the sign.
 *
 * @param distinct the part with the first of each kind alone
 * @param firsts per row of the whole part, the place of its like among those
 * @param signs per row of the whole part, over that one's
 */
public record Repeats(Jacobian.Part distinct, int[] firsts, double[] signs) {
    /** The two loads of a pole potential, in either order, and the sign with which a reading takes it. */
    private record Pole(long loads, double sign) {}

    public static Repeats in(Jacobian.Part part) {
        PoleWeights weights = part.terms().get(part.terms().size() - 1).weights();
        int count = part.measurements().length;
        Map<List<Long>, Integer> places = new HashMap<>();
        int[] kept = new int[count];
        int[] firsts = new int[count];
        double[] leading = new double[count];
        double[] signs = new double[count];
        for (int i = 0; i < count; i++) {
            List<Pole> poles = poles(weights, part.measurements()[i]);
            int fresh = places.size();
            firsts[i] = places.computeIfAbsent(poles.stream().map(Pole::loads).toList(), unused -> fresh);
            kept[firsts[i]] = firsts[i] == fresh ? i : kept[firsts[i]];
            leading[i] = poles.get(0).sign();
            signs[i] = leading[i] * leading[kept[firsts[i]]];
        }
        int[] own = Arrays.copyOf(kept, places.size());
        return new Repeats(
                new Jacobian.Part(
                        part.terms(),
                        Arrays.stream(own).map(i -> part.measurements()[i]).toArray(),
                        Arrays.stream(own).map(i -> part.rows()[i]).toArray()),
                firsts,
                signs);
    }

    private static List<Pole> poles(PoleWeights weights, int m) {
        Pairs pairs = weights.pairs();
        return IntStream.range(0, 4)
                .filter(term -> pairs.pair(m, term) >= 0)
                .mapToObj(term -> {
                    int source = pairs.source(pairs.pair(m, term));
                    int receiver = pairs.receiver(pairs.pair(m, term));
                    return new Pole(
                            (long) Math.min(source, receiver) << 32 | Math.max(source, receiver),
                            Math.copySign(1, weights.terms()[4 * m + term]));
                })
                .sorted((a, b) -> Long.compare(a.loads(), b.loads()))
                .toList();
    }
}
