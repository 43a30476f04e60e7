package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One array, measured both ways. Each way may have been measured several times.
 *
 * @param rows its readings, counted from 0 and in the survey's order
 * @param normal ohm: the mean of the way that was measured first
 * @param reciprocal ohm: the mean of the other way, signed as for the first reading's order of electrodes
 */
public record ReciprocalPair(List<Integer> rows, double normal, double reciprocal) {
    /** The pairs among the readings that have a value and no flag. Electrodes at one place, where cables meet, are one. */
    public static List<ReciprocalPair> in(SurveyData survey) {
        if (!survey.isMeasured()) {
            return List.of();
        }
        int[] place = survey.firstAtSamePlace();
        List<Reading> readings = new ArrayList<>(survey.readings());
        readings.replaceAll(r -> new Reading(place[r.a()], place[r.b()], place[r.m()], place[r.n()]));
        long[] bothWays = measuredBothWays(readings);
        Map<Reading, List<Integer>> arrays = new LinkedHashMap<>();
        for (int i = 0; i < readings.size() && bothWays.length > 0; i++) {
            Reading r = readings.get(i);
            if (r.isSound()
                    && survey.observations().get(i).isUsable()
                    && Arrays.binarySearch(bothWays, hash(array(r))) >= 0) {
                arrays.computeIfAbsent(array(r), unused -> new ArrayList<>(2)).add(i);
            }
        }
        List<ReciprocalPair> pairs = new ArrayList<>();
        for (List<Integer> rows : arrays.values()) {
            Reading first = readings.get(rows.get(0));
            double[] sums = new double[2];
            int[] counts = new int[2];
            for (int row : rows) {
                Reading r = readings.get(row);
                int way = isTurned(r) == isTurned(first) ? 0 : 1;
                sums[way] +=
                        sign(r) * sign(first) * survey.observations().get(row).resistance();
                counts[way]++;
            }
            if (counts[1] > 0) {
                pairs.add(new ReciprocalPair(List.copyOf(rows), sums[0] / counts[0], sums[1] / counts[1]));
            }
        }
        return pairs;
    }

    public double mean() {
        return (normal + reciprocal) / 2;
    }

    /** The mean of the two magnitudes, which stays apart from zero when the signs disagree. */
    public double magnitude() {
        return (Math.abs(normal) + Math.abs(reciprocal)) / 2;
    }

    public double difference() {
        return Math.abs(normal - reciprocal);
    }

    /** The reciprocal error: the difference as a fraction of the magnitude, so at most 2. */
    public double error() {
        return difference() == 0 ? 0 : difference() / magnitude();
    }

    /** The sorted hashes of the arrays that may occur both ways. Sorting them spares a map entry for every lone reading. */
    private static long[] measuredBothWays(List<Reading> readings) {
        long[] ways = new long[readings.size()];
        for (int i = 0; i < ways.length; i++) {
            ways[i] = hash(array(readings.get(i))) + (isTurned(readings.get(i)) ? 1 : 0);
        }
        Arrays.sort(ways);
        int count = 0;
        for (int i = 1; i < ways.length; i++) {
            if ((ways[i] ^ ways[i - 1]) == 1) {
                ways[count++] = ways[i - 1];
            }
        }
        return Arrays.copyOf(ways, count);
    }

    /** Even, which leaves a bit for the way. */
    private static long hash(Reading r) {
        long base = Limits.ELECTRODES + 1;
        return 2 * (r.a() + base * (r.b() + base * (r.m() + base * r.n())));
    }

    /** The same for every order of a reading's dipoles, and of their electrodes. */
    private static Reading array(Reading r) {
        Reading s = isTurned(r) ? new Reading(r.m(), r.n(), r.a(), r.b()) : r;
        return new Reading(
                Math.min(s.a(), s.b()), Math.max(s.a(), s.b()), Math.min(s.m(), s.n()), Math.max(s.m(), s.n()));
    }

    private static boolean isTurned(Reading r) {
        return Math.max(r.a(), r.b()) > Math.max(r.m(), r.n());
    }

    /** Exchanging A with B, or M with N, turns the sign of R. */
    private static int sign(Reading r) {
        return (r.a() < r.b()) == (r.m() < r.n()) ? 1 : -1;
    }
}
