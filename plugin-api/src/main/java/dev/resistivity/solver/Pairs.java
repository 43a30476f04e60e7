package dev.resistivity.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct products f_receiver·u_source that some measurements are made of, ordered by source and then receiver.
 * A measurement has four terms, numbered 0 to 3: source and receiver, source and counter-receiver, then the same for
 * the counter-source. Immutable.
 */
public final class Pairs implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] keys;
    private final int[] terms;

    private Pairs(long[] keys, int[] terms) {
        this.keys = keys;
        this.terms = terms;
    }

    public static Pairs of(List<Measurement> measurements) {
        long[] wanted = new long[4 * measurements.size()];
        int at = 0;
        for (Measurement m : measurements) {
            wanted[at++] = key(m.source(), m.receiver());
            wanted[at++] = key(m.source(), m.counterReceiver());
            wanted[at++] = key(m.counterSource(), m.receiver());
            wanted[at++] = key(m.counterSource(), m.counterReceiver());
        }
        long[] keys = wanted.clone();
        Arrays.sort(keys);
        int count = 0;
        for (long key : keys) {
            if (key >= 0 && (count == 0 || key != keys[count - 1])) {
                keys[count++] = key;
            }
        }
        int[] terms = new int[wanted.length];
        for (int t = 0; t < terms.length; t++) {
            terms[t] = wanted[t] < 0 ? Measurement.NONE : Arrays.binarySearch(keys, 0, count, wanted[t]);
        }
        return new Pairs(Arrays.copyOf(keys, count), terms);
    }

    private static long key(int source, int receiver) {
        return source < 0 || receiver < 0 ? -1 : ((long) source << 32) | receiver;
    }

    public int size() {
        return keys.length;
    }

    public int source(int pair) {
        return (int) (keys[pair] >> 32);
    }

    public int receiver(int pair) {
        return (int) keys[pair];
    }

    public int measurementCount() {
        return terms.length / 4;
    }

    /** The pair in a term of a measurement, or {@link Measurement#NONE}. */
    public int pair(int measurement, int term) {
        return terms[4 * measurement + term];
    }

    /** The sign with which a term counts. */
    public static int sign(int term) {
        return term == 0 || term == 3 ? 1 : -1;
    }

    /** A measurement's value, from one value per pair. */
    public double combine(int measurement, double[] values) {
        double sum = 0;
        for (int term = 0; term < 4; term++) {
            int pair = pair(measurement, term);
            sum += pair < 0 ? 0 : sign(term) * values[pair];
        }
        return sum;
    }

    /** The largest size of a measurement's terms. */
    public double largestTerm(int measurement, double[] values) {
        double largest = 0;
        for (int term = 0; term < 4; term++) {
            int pair = pair(measurement, term);
            largest = Math.max(largest, pair < 0 ? 0 : Math.abs(values[pair]));
        }
        return largest;
    }

    /**
     * What a relative tolerance on a measurement refers to: its size, but at least a thousandth of its largest term,
     * so that one that cancels to nothing stalls no solver.
     */
    public double scale(int measurement, double[] values) {
        return Math.max(Math.abs(combine(measurement, values)), 1e-3 * largestTerm(measurement, values));
    }
}
