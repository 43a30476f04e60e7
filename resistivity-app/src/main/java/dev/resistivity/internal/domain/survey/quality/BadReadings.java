package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The readings that are left out for their values or look wrong, and the electrodes that they share. */
public final class BadReadings {
    /** A reciprocal or stack error above this makes a reading suspect. It marks readings, and removes none. */
    public static final double SUSPECT_ERROR = 0.1;

    /** An electrode with the number of readings that use it, and how many of them are bad. */
    public record Share(int electrode, int bad, int readings) {
        public double fraction() {
            return (double) bad / readings;
        }
    }

    private final Map<Integer, String> doubts = new HashMap<>();
    private final List<Share> shares = new ArrayList<>();

    public BadReadings(Cleaning cleaning) {
        SurveyData survey = cleaning.flagged();
        int[] uses = new int[survey.electrodes().size() + 1];
        int[] badUses = new int[uses.length];
        for (int row = 0; row < survey.readings().size(); row++) {
            String reason = cleaning.reason(row);
            // These say nothing of an electrode's contact.
            if (List.of(Filters.ELECTRODE, Filters.FACTOR, Observation.REPEATED).contains(reason)) {
                continue;
            }
            String doubt = reason.isEmpty() ? doubt(cleaning, row) : "";
            if (!doubt.isEmpty()) {
                doubts.put(row, doubt);
            }
            boolean bad = !reason.isEmpty() || !doubt.isEmpty();
            for (int e : survey.readings().get(row).electrodes().toArray()) {
                uses[e]++;
                badUses[e] += bad ? 1 : 0;
            }
        }
        IntStream.range(1, uses.length)
                .filter(e -> uses[e] > 0)
                .forEach(e -> shares.add(new Share(e, badUses[e], uses[e])));
    }

    private static String doubt(Cleaning cleaning, int row) {
        Observation seen = cleaning.flagged().observations().get(row);
        if (cleaning.reciprocalError(row) > SUSPECT_ERROR) {
            return Filters.RECIPROCAL;
        } else if (seen.stackError() > SUSPECT_ERROR) {
            return Filters.STACK;
        }
        return cleaning.apparentResistivity(row) <= 0 ? "negative-rhoa" : "";
    }

    /** Why a kept reading looks wrong, or the empty string. */
    public String doubt(int row) {
        return doubts.getOrDefault(row, "");
    }

    /** How many of the kept readings look wrong, for each reason. */
    public Map<String, Integer> suspect() {
        Map<String, Integer> counts = new TreeMap<>();
        doubts.values().forEach(doubt -> counts.merge(doubt, 1, Integer::sum));
        return counts;
    }

    /** Every electrode that a reading uses, by number. */
    public List<Share> shares() {
        return List.copyOf(shares);
    }

    /** Those with the most bad readings beyond what the survey's overall rate would give them, worst first. */
    public List<Share> worst(int most) {
        double rate = (double) shares.stream().mapToLong(Share::bad).sum()
                / shares.stream().mapToLong(Share::readings).sum();
        ToDoubleFunction<Share> excess = share -> share.bad() - rate * share.readings();
        return shares.stream()
                .filter(share -> excess.applyAsDouble(share) > 0)
                .sorted(Comparator.comparingDouble(excess).reversed())
                .limit(most)
                .toList();
    }
}
