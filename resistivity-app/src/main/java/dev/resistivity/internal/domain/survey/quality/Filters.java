package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import java.util.Set;

/**
 * The limits past which a reading is left out. NaN sets none, and a reading that lacks the quantity passes.
 *
 * @param maxReciprocalError a fraction
 * @param maxStackError a fraction
 * @param maxFactor the largest |k|, m
 * @param minApparent ohm m
 * @param minVoltage the least |V|, volts
 * @param electrodes the numbers of those that no reading may use
 */
public record Filters(
        double maxReciprocalError,
        double maxStackError,
        double maxFactor,
        double minApparent,
        double maxApparent,
        double minVoltage,
        Set<Integer> electrodes) {
    public static final Filters NONE =
            new Filters(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Set.of());

    public static final String ELECTRODE = "dropped-electrode";
    public static final String FACTOR = "high-k";
    public static final String STACK = "high-stack-error";
    public static final String RECIPROCAL = "high-reciprocal-error";

    /** The first reason to leave out a reading, or the empty string. A null array has no k, and counts as infinite. */
    String reason(Reading reading, Observation seen, double factor) {
        double apparent = factor * seen.resistance();
        if (!electrodes.isEmpty() && reading.electrodes().anyMatch(electrodes::contains)) {
            return ELECTRODE;
        } else if ((Double.isNaN(factor) ? Double.POSITIVE_INFINITY : Math.abs(factor)) > maxFactor) {
            return FACTOR;
        } else if (Math.abs(seen.voltage()) < minVoltage) {
            return "low-voltage";
        } else if (seen.stackError() > maxStackError) {
            return STACK;
        } else if (apparent < minApparent) {
            return "low-rhoa";
        }
        return apparent > maxApparent ? "high-rhoa" : "";
    }
}
