package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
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
        List<Reading> readings = survey.readings().stream()
                .map(r -> new Reading(place[r.a()], place[r.b()], place[r.m()], place[r.n()]))
                .toList();
        Map<Reading, List<Integer>> arrays = new LinkedHashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            Reading r = readings.get(i);
            if (r.isSound() && survey.observations().get(i).isUsable()) {
                Reading s = sorted(r);
                Reading key = isTurned(r) ? new Reading(s.m(), s.n(), s.a(), s.b()) : s;
                arrays.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(i);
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

    private static Reading sorted(Reading r) {
        return new Reading(
                Math.min(r.a(), r.b()), Math.max(r.a(), r.b()), Math.min(r.m(), r.n()), Math.max(r.m(), r.n()));
    }

    private static boolean isTurned(Reading r) {
        return Math.max(r.a(), r.b()) > Math.max(r.m(), r.n());
    }

    /** Exchanging A with B, or M with N, turns the sign of R. */
    private static int sign(Reading r) {
        return (r.a() < r.b()) == (r.m() < r.n()) ? 1 : -1;
    }
}
