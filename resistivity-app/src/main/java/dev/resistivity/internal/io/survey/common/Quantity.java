package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.io.survey.rows.Heading;
import java.util.Map;

/** What a file may give for a reading, with the units that it may come in. */
public enum Quantity {
    RESISTANCE(Map.of("ohm", 1.0, "ohms", 1.0, "v/a", 1.0, "mv/ma", 1.0, "kohm", 1e3, "megaohm", 1e6, "mohm", 1e-3)),
    APPARENT_RESISTIVITY(Map.of("ohmm", 1.0, "ohmft", 0.3048)),
    FACTOR(Heading.LENGTHS),
    VOLTAGE(Map.of("v", 1.0, "mv", 1e-3, "uv", 1e-6)),
    CURRENT(Map.of("a", 1.0, "ma", 1e-3, "ua", 1e-6)),
    RELATIVE_ERROR(Map.of("%", 0.01, "percent", 0.01, "pct", 0.01)),
    STACK_ERROR(Map.of("%", 0.01, "percent", 0.01, "pct", 0.01)),
    ABSOLUTE_ERROR(Map.of("ohm", 1.0, "ohms", 1.0, "v/a", 1.0, "mohm", 1e-3)),
    /** In the unit that the file names. */
    IP(Map.of()),
    IP_ERROR(Map.of());

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Double> units;

    Quantity(Map<String, Double> units) {
        this.units = units;
    }

    /** The size in SI of each unit. */
    public Map<String, Double> units() {
        return units;
    }
}
