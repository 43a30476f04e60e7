package dev.resistivity.internal.domain.model;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What the user asks of a recovered model.
 *
 * @param lambda the weight of the roughness; by default the largest that fits the errors
 * @param bounds on resistivity, ohm m
 * @param layers how many to fit, with their thicknesses; by default many thin ones under a sounding, and else cells
 */
public record Constraints(Norm norm, OptionalDouble lambda, Interval bounds, OptionalInt layers) {
    public static final Constraints NONE =
            new Constraints(Norm.SMOOTH, OptionalDouble.empty(), Interval.POSITIVE, OptionalInt.empty());

    /** How roughness is measured. */
    public enum Norm {
        SMOOTH,
        BLOCKY;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
